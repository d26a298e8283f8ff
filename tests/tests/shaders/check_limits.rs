//! Shaders that would take a check, or naga, past the stack, the heap or anyone's patience.

use layout_runtime::prelude::*;

use crate::verdict;

// Opcodes.
const NAME: u32 = 5;
const TYPE_INT: u32 = 21;
const TYPE_FLOAT: u32 = 22;
const TYPE_VECTOR: u32 = 23;
const TYPE_MATRIX: u32 = 24;
const TYPE_ARRAY: u32 = 28;
const TYPE_STRUCT: u32 = 30;
const CONSTANT: u32 = 43;
const DECORATE: u32 = 71;
const MEMBER_DECORATE: u32 = 72;

// Decorations.
const COLUMN_MAJOR: u32 = 5;
const ARRAY_STRIDE: u32 = 6;
const MATRIX_STRIDE: u32 = 7;
const OFFSET: u32 = 35;

/// A SPIR-V module in which id 1 is `float`.
struct Spirv(Vec<u32>);

impl Spirv {
    fn new() -> Self {
        Self(vec![0x0723_0203, 0x1_0000, 0, 0, 0, 3 << 16 | TYPE_FLOAT, 1, 32])
    }

    fn add(&mut self, opcode: u32, operands: &[u32]) {
        self.0.push((operands.len() as u32 + 1) << 16 | opcode);
        self.0.extend(operands);
    }

    /// A struct of one member.
    fn wrap(&mut self, id: u32, name: &[u32], member: u32) {
        self.add(NAME, &[&[id], name].concat());
        self.add(MEMBER_DECORATE, &[id, 0, OFFSET, 0]);
        self.add(TYPE_STRUCT, &[id, member]);
    }

    fn check<T: ShaderType<Std430>>(&self) -> String {
        let bytes: Vec<_> = self.0.iter().flat_map(|word| word.to_le_bytes()).collect();
        verdict(Std430::check_spirv::<T>(&bytes, "B"))
    }
}

const B: &[u32] = &[b'B' as u32];

#[test]
fn types_nested_without_end_are_an_error_and_no_overflow() {
    let mut module = Spirv::new();
    (2..20_000).for_each(|id| module.wrap(id, &[0], id - 1));
    module.wrap(20_000, B, 19_999);
    assert_eq!(
        module.check::<f32>(),
        "`B` cannot be checked: its types are nested more than 255 deep"
    );
}

#[test]
fn a_name_is_not_compared_with_any_number_of_types() {
    let mut module = Spirv::new();
    (2..66).for_each(|id| module.wrap(id, B, 1));
    assert_eq!(module.check::<f32>(), "ok");
    module.wrap(66, B, 1);
    assert_eq!(
        module.check::<f32>(),
        "`B` cannot be checked: it is the name of more than 64 types"
    );
}

#[test]
fn an_error_stays_short_however_many_and_long_the_names_are() {
    let mut module = Spirv::new();
    module.wrap(2, &[u32::from_le_bytes(*b"!!!!"); 60_000], 1);
    for id in 3..5000 {
        module.wrap(
            id,
            &[u32::from_le_bytes(*format!("{id:04}").as_bytes().first_chunk().unwrap()), 0],
            1,
        );
    }
    let error = module.check::<f32>();
    assert!(error.len() < 2000 && error.ends_with(", ...]"), "{error}");
}

#[test]
fn an_array_of_matrices_has_at_most_eight_dimensions() {
    type Eight = [[[[[[[[glam::Mat4; 1]; 1]; 1]; 1]; 1]; 1]; 1]; 1];

    let check = |dimensions: u32| {
        let mut module = Spirv::new();
        module.add(TYPE_INT, &[2, 32, 0]);
        module.add(CONSTANT, &[2, 3, 1]);
        module.add(TYPE_VECTOR, &[4, 1, 4]);
        module.add(TYPE_MATRIX, &[5, 4, 4]);
        for id in 6..6 + dimensions {
            module.add(DECORATE, &[id, ARRAY_STRIDE, 64]);
            module.add(TYPE_ARRAY, &[id, id - 1, 3]);
        }
        module.add(MEMBER_DECORATE, &[99, 0, MATRIX_STRIDE, 16]);
        module.add(MEMBER_DECORATE, &[99, 0, COLUMN_MAJOR]);
        module.wrap(99, B, 5 + dimensions);
        module.check::<Eight>()
    };
    assert_eq!(check(8), "ok");
    assert!(check(9).ends_with("its array of matrices has more than 8 dimensions"));
}

fn check_wgsl(rest: &str) -> String {
    verdict(Std430::check_wgsl::<f32>(&format!("struct B {{ x: f32 }} {rest}"), "B"))
}

/// The start of a chain, one link, its end, and how many operators a link counts as.
const CHAINS: [(&str, &str, &str, usize); 7] = [
    ("const a = ", "1 + ", "1;", 1),
    ("const a = ", "- ", "1;", 1),
    ("fn f(x: bool) -> bool { return ", "x && ", "x; }", 2),
    ("fn f(x: i32) -> i32 { return ", "x | ", "x; }", 1),
    ("fn f(v: vec4f) -> vec4f { return v", ".wzyx", "; }", 1),
    ("fn f(x: bool) { ", "if x { return; } /* */ else ", "{} }", 1),
    ("const a = ", "array<i32, 1>(1)[0] + ", "1;", 6),
];

#[test]
fn a_chain_in_wgsl_is_read_up_to_the_limit_and_refused_past_it() {
    for (start, link, end, operators) in CHAINS {
        let chain = |len: usize| check_wgsl(&format!("{start}{}{end}", link.repeat(len)));
        assert_eq!(chain(2040 / operators), "ok", "{link}");
        assert!(chain(50_000).ends_with("more than 2048 operators and branches"), "{link}");
    }
}

#[test]
fn brackets_nested_past_what_naga_reads_are_an_error() {
    for depth in [200, 1000, 100_000] {
        for (start, open, close) in
            [("const a = ", "(", ")"), ("alias A = ", "array<", ">"), ("fn f() ", "{", "}")]
        {
            let source = format!("{start}{}1{};", open.repeat(depth), close.repeat(depth));
            assert_ne!(check_wgsl(&source), "ok");
            assert_ne!(check_wgsl(&format!("{start}{}", open.repeat(depth))), "ok");
        }
    }
}

#[test]
fn a_wide_shader_is_within_the_limits() {
    const LEN: usize = 10_000;
    let table = format!("const table = array<f32, 2000>({});", "-1.5, ".repeat(2000));
    let statements = format!("fn f(x: bool) {{ {} }}", "if x {} else {} ".repeat(LEN));
    // Each is declared before the one that it needs.
    let constants: String = (0..LEN).map(|i| format!("const c{i}=c{};", i + 1)).collect();
    let structs: String = (0..LEN).map(|i| format!("struct S{i}{{a:S{}}}", i + 1)).collect();
    let ends = format!("const c{LEN} = 1; alias S{LEN} = f32; fn g() {{ let s = S0(); }}");
    assert_eq!(check_wgsl(&[table, statements, constants, structs, ends].concat()), "ok");
}
