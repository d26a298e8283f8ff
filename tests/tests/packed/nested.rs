//! A field whose type has a narrowed field of its own.

use layout_runtime::packed::ErrorKind;
use layout_runtime::prelude::*;

#[derive(Packed, Clone, Copy)]
struct Status(#[packed(bits = 11)] u16);

#[derive(Packed)]
#[packed(u5, tag = u1)]
#[repr(u8)]
enum Op {
    Halt,
    Push(#[packed(bits = 4)] u8),
}

#[test]
fn try_set_refuses_what_the_inner_field_cannot_hold() {
    #[derive(Packed)]
    #[packed(u16)]
    struct Reply {
        status: Status,
        op: Op,
    }

    const FITS: bool = ReplyBits::new().try_set_status(Status(0x7FF)).is_ok();

    let mut reply = ReplyBits::new();
    assert_eq!((FITS, reply.try_set_status(Status(0x404))), (true, Ok(())));
    assert_eq!(reply.try_set_op(Op::Push(9)), Ok(()));
    let error = reply.try_set_status(Status(2048)).unwrap_err();
    assert_eq!((error.kind(), &*error.path().to_string()), (ErrorKind::OutOfRange, "status.0"));
    assert!(reply.try_set_op(Op::Push(16)).is_err());
    assert_eq!(reply.to_bits(), 0b1001_1_100_0000_0100);
}

#[test]
fn arrays_results_views_and_wide_structs_have_try_set_too() {
    type Alias = Status;

    #[derive(Packed)]
    #[packed(view(first: Alias, at = 0))]
    struct Log {
        all: [Status; 12],
        last: Result<Op, u5>,
    }

    let mut log = LogBits::new();
    assert_eq!(log.try_set_all_at(3, Status(2048)).unwrap_err().path().to_string(), "all[3].0");
    assert!(log.try_set_all([Status(2048); 12]).is_err());
    assert!(log.try_set_first(Status(2048)).is_err());
    assert!(log.try_set_last(Ok(Op::Push(16))).is_err());
    assert_eq!(log.to_bytes(), [0; 18]);
    log.try_set_all_at(1, Status(1)).unwrap();
    assert_eq!(log.to_bytes()[..2], [0, 0x08]);
}

#[test]
fn the_name_stays_free_where_every_value_fits() {
    #[derive(Packed)]
    #[packed(u1)]
    enum Mode {
        Off,
        On,
    }

    #[derive(Packed)]
    struct Control {
        mode: Mode,
        status: StatusBits,
    }

    impl ControlBits {
        fn try_set_mode(&mut self, bits: u8) -> bool {
            Mode::try_from_bits(bits).map(|mode| self.set_mode(mode)).is_ok()
        }
    }

    trait Checked {
        fn try_set_status(&mut self) -> &'static str {
            "own"
        }
    }

    impl Checked for ControlBits {}

    let mut control = ControlBits::new();
    assert!(control.try_set_mode(1) && ControlBits::try_set_mode(&mut control, 1));
    assert_eq!((control.try_set_status(), control.to_bits()), ("own", 1));
}

#[test]
fn a_field_keeps_the_name_of_its_getter() {
    #[derive(Packed)]
    struct Odd {
        try_set_status: bool,
        status: Status,
    }

    assert!(OddBits::from_bits(1).try_set_status());
}
