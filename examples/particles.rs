//! Runs a compute shader on structs with a vec3, a matrix and packed flags, and checks every field.
//! It counts with an atomic, and all of its declarations come from one `Module`.

use std::process::ExitCode;

use glam::{Mat2, Mat3, Vec2, Vec3};
use layout_examples::Result;
use layout_runtime::prelude::*;
use layout_runtime::shader::Module;
use wgpu::util::{BufferInitDescriptor, DeviceExt};

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u2)]
enum Phase {
    Solid,
    Liquid,
    Gas = 3,
}

#[derive(Packed, Clone, Copy, Debug, PartialEq)]
#[packed(u16)]
struct State {
    alive: bool,
    phase: Phase,
    #[packed(bits = 5)]
    charge: i8,
    hits: [u4; 2],
}

#[derive(Std430, Clone, Copy, Debug, PartialEq)]
struct Particle {
    mass: f32,
    position: Vec3,
    state: State,
    velocity: Vec3,
    frame: Mat3,
    skew: Mat2,
}

/// The storage buffer. The invocations run at once, so what they all count is atomic.
#[derive(Std430, Debug, PartialEq)]
struct World {
    #[shader(atomic)]
    boiled: u32,
    particles: Vec<Particle>,
}

/// A uniform, with an array whose elements std140 puts 16 bytes apart.
#[derive(Std140)]
struct Step {
    seconds: f32,
    #[shader(array)]
    drag: [f32; 2],
    gravity: Vec3,
}

const KERNEL: &str = "
@group(0) @binding(0) var<storage, read_write> world: World;
@group(0) @binding(1) var<uniform> tick: Step;

@compute @workgroup_size(1)
fn main(@builtin(global_invocation_id) id: vec3u) {
    var p = world.particles[id.x];
    p.mass += f32(State_charge(p.state));
    p.position += p.frame * p.velocity * tick.seconds;
    p.velocity = p.velocity * tick.drag[id.x % 2u].value + tick.gravity;
    p.frame = transpose(p.frame);
    p.skew = transpose(p.skew);
    if State_alive(p.state) && State_phase(p.state) == Phase_Liquid {
        p.state = State_with_phase(p.state, Phase_Gas);
        atomicAdd(&world.boiled, 1u);
    }
    p.state = State_with_charge(p.state, -State_charge(p.state));
    p.state = State_with_hits(p.state, 1u, State_hits(p.state, 0u));
    world.particles[id.x] = p;
}";

/// The kernel again, on the CPU. All the numbers are small and dyadic, so both are exact.
fn advance(index: usize, mut p: Particle, step: &Step, boiled: &mut u32) -> Particle {
    p.mass += f32::from(p.state.charge);
    p.position += p.frame * p.velocity * step.seconds;
    p.velocity = p.velocity * step.drag[index % 2] + step.gravity;
    (p.frame, p.skew) = (p.frame.transpose(), p.skew.transpose());
    if p.state.alive && p.state.phase == Phase::Liquid {
        p.state.phase = Phase::Gas;
        *boiled += 1;
    }
    (p.state.charge, p.state.hits[1]) = (-p.state.charge, p.state.hits[0]);
    p
}

fn particle(i: u8) -> Particle {
    let (n, phase) = (f32::from(i), [Phase::Solid, Phase::Liquid, Phase::Gas][usize::from(i % 3)]);
    Particle {
        mass: n,
        position: Vec3::new(n, 1.0, -n),
        state: State {
            alive: i & 1 == 0,
            phase,
            charge: (i % 31) as i8 - 15,
            hits: [u4::new(i % 16), u4::new(9)],
        },
        velocity: Vec3::new(0.5, n, 2.0),
        frame: Mat3::from_cols_array(&[1.0, 2.0, 3.0, 4.0, n, 6.0, 7.0, 8.0, 9.0]),
        skew: Mat2::from_cols(Vec2::new(1.0, n), Vec2::new(3.0, 4.0)),
    }
}

fn main() -> ExitCode {
    run().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn run() -> Result {
    let mut world = World { boiled: 0, particles: (0..=255).map(particle).collect() };
    let step = Step { seconds: 0.25, drag: [0.5, 0.75], gravity: Vec3::new(0.0, -8.0, 0.125) };
    let source = Module::new().with::<Std430, World>().with::<Std140, Step>().wgsl()?;
    println!("{source}");

    let count = world.particles.len().try_into()?;
    let bytes =
        dispatch(&(source + KERNEL), &Std430::to_vec(&world), &Std140::to_vec(&step), count)?;
    for (index, p) in world.particles.iter_mut().enumerate() {
        *p = advance(index, *p, &step, &mut world.boiled);
    }
    assert_eq!(Std430::from_slice::<World>(&bytes)?, world);
    println!(
        "{} particles boiled, and every field of all {count} agrees with the CPU",
        world.boiled
    );
    Ok(())
}

/// Runs the shader once for each of `count` items, and returns the storage buffer.
fn dispatch(source: &str, storage: &[u8], uniform: &[u8], count: u32) -> Result<Vec<u8>> {
    use wgpu::BufferUsages as Usage;

    let adapter = pollster::block_on(wgpu::Instance::default().request_adapter(&Default::default())).map_err(|_| {
        "no GPU adapter: install a Vulkan driver. For a software one on Debian or Ubuntu: apt install mesa-vulkan-drivers libvulkan1"
    })?;
    println!("adapter: {}", adapter.get_info().name.escape_debug());
    let (device, queue) = pollster::block_on(adapter.request_device(&Default::default()))?;
    let buffer = |contents, usage| {
        device.create_buffer_init(&BufferInitDescriptor { label: None, contents, usage })
    };
    let readback = buffer(storage, Usage::MAP_READ | Usage::COPY_DST);
    let (storage, uniform) =
        (buffer(storage, Usage::STORAGE | Usage::COPY_SRC), buffer(uniform, Usage::UNIFORM));

    let module = device.create_shader_module(wgpu::ShaderModuleDescriptor {
        label: None,
        source: wgpu::ShaderSource::Wgsl(source.into()),
    });
    let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: None,
        layout: None,
        module: &module,
        entry_point: None,
        compilation_options: Default::default(),
        cache: None,
    });
    let entries = [(0, &storage), (1, &uniform)].map(|(binding, buffer)| wgpu::BindGroupEntry {
        binding,
        resource: buffer.as_entire_binding(),
    });
    let group = device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: None,
        layout: &pipeline.get_bind_group_layout(0),
        entries: &entries,
    });

    let mut encoder = device.create_command_encoder(&Default::default());
    let mut pass = encoder.begin_compute_pass(&Default::default());
    pass.set_pipeline(&pipeline);
    pass.set_bind_group(0, &group, &[]);
    pass.dispatch_workgroups(count, 1, 1);
    drop(pass);
    encoder.copy_buffer_to_buffer(&storage, 0, &readback, 0, storage.size());
    queue.submit([encoder.finish()]);

    let (sender, receiver) = std::sync::mpsc::channel();
    readback.map_async(wgpu::MapMode::Read, .., move |mapped| _ = sender.send(mapped));
    device.poll(wgpu::PollType::wait_indefinitely())?;
    receiver.recv()??;
    Ok(readback.get_mapped_range(..)?.to_vec())
}
