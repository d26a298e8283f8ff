//! 8,192 structs of float, vec3, vec4 and vec3, written to a buffer.

use glam::{Vec3, Vec4};
use layout_runtime::Std430;
use layout_runtime::io::SliceWriter;

use crate::harness::Bench;

#[derive(Std430, encase::ShaderType)]
struct Particle {
    mass: f32,
    position: Vec3,
    color: Vec4,
    velocity: Vec3,
}

#[derive(crevice::std430::AsStd430)]
struct Minted {
    mass: f32,
    position: mint::Vector3<f32>,
    color: mint::Vector4<f32>,
    velocity: mint::Vector3<f32>,
}

#[inline(never)]
fn by_hand(particles: &[Particle], out: &mut [u8]) {
    for (p, out) in particles.iter().zip(out.chunks_exact_mut(64)) {
        let (a, b, c) = (p.position, p.color.to_array(), p.velocity);
        let floats =
            [p.mass, 0.0, 0.0, 0.0, a.x, a.y, a.z, 0.0, b[0], b[1], b[2], b[3], c.x, c.y, c.z, 0.0];
        out.copy_from_slice(bytemuck::bytes_of(&floats));
    }
}

pub fn run(bench: &Bench) {
    let particle = |i: u16| {
        let n = f32::from(i);
        Particle {
            mass: n,
            position: Vec3::new(n, 1.0, 2.0),
            color: Vec4::new(3.0, n, 4.0, 5.0),
            velocity: Vec3::new(6.0, 7.0, n),
        }
    };
    let mint = |p: &Particle| Minted {
        mass: p.mass,
        position: p.position.to_array().into(),
        color: p.color.to_array().into(),
        velocity: p.velocity.to_array().into(),
    };
    let particles: Vec<_> = (0..8192).map(particle).collect();
    let (minted, twins): (Vec<_>, Vec<_>) =
        particles.iter().map(|p| (mint(p), ParticleStd430::from(p))).unzip();
    let blank = vec![0_u8; 64 * particles.len()];
    bench.compare(
        "std430, 8,192 structs",
        particles.len(),
        &blank,
        &[
            ("memcpy of the result", &|out| out.copy_from_slice(bytemuck::cast_slice(&twins))),
            ("by hand", &|out| by_hand(&particles, out)),
            ("ours", &|out| Std430::write(&mut SliceWriter::new(out), &particles).unwrap()),
            ("ours, twins", &|out| Std430::write(&mut SliceWriter::new(out), &twins).unwrap()),
            ("encase", &|out| encase::StorageBuffer::new(&mut out[..]).write(&particles).unwrap()),
            ("crevice", &|out| {
                _ = crevice::std430::Writer::new(&mut out[..]).write(&minted[..]).unwrap()
            }),
        ],
    );
}
