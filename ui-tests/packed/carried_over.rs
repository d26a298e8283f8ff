#![deny(deprecated)]

mod device {
    use layout_runtime::prelude::*;

    #[derive(Packed)]
    #[packed(u1)]
    pub enum Mode {
        Off,
        On,
    }

    #[derive(Packed)]
    #[packed(view(pub(self) low: u4, at = 0, read_only))]
    pub struct Control {
        #[deprecated = "use `mode`"]
        pub speed: u7,
        pub mode: Mode,
    }
}

fn main() {
    let mut control = device::ControlBits::new();
    control.speed();
    control.low();
    control.try_set_mode(device::Mode::On);
}
