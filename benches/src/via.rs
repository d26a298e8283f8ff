//! 8,192 std430 structs whose fields go by `via`, written to a buffer.

use glam::Vec4;
use layout_runtime::Std430;
use layout_runtime::io::SliceWriter;

use crate::harness::Bench;

/// The vector of a math crate that the library does not know.
#[derive(Clone, Copy)]
struct Foreign([f32; 3]);

impl From<Foreign> for mint::Vector3<f32> {
    fn from(vector: Foreign) -> Self {
        vector.0.into()
    }
}

impl From<mint::Vector3<f32>> for Foreign {
    fn from(vector: mint::Vector3<f32>) -> Self {
        Self(vector.into())
    }
}

#[derive(Std430)]
struct Body {
    mass: f32,
    #[shader(via = mint::Vector3<f32>)]
    position: Foreign,
    #[shader(via = [f32; 4], vector)]
    color: Vec4,
    #[shader(via = mint::Vector3<f32>)]
    velocity: Foreign,
}

#[inline(never)]
fn bodies_by_hand(bodies: &[Body], out: &mut [u8]) {
    for (b, out) in bodies.iter().zip(out.chunks_exact_mut(64)) {
        let (p, c, v) = (b.position.0, b.color.to_array(), b.velocity.0);
        let floats = [
            b.mass, 0.0, 0.0, 0.0, p[0], p[1], p[2], 0.0, c[0], c[1], c[2], c[3], v[0], v[1], v[2],
            0.0,
        ];
        out.copy_from_slice(bytemuck::bytes_of(&floats));
    }
}

pub fn run(bench: &Bench) {
    let body = |n| Body {
        mass: n,
        position: Foreign([n, 1.0, 2.0]),
        color: Vec4::new(3.0, n, 4.0, 5.0),
        velocity: Foreign([6.0, 7.0, n]),
    };
    let bodies: Vec<_> = (0..8192_u16).map(f32::from).map(body).collect();
    bench.compare(
        "std430 by `via`, 8,192 structs",
        bodies.len(),
        &vec![0_u8; 64 * bodies.len()],
        &[
            ("by hand", &|out| bodies_by_hand(&bodies, out)),
            ("ours", &|out| Std430::write(&mut SliceWriter::new(out), &bodies).unwrap()),
        ],
    );
}
