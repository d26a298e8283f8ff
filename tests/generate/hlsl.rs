//! Shader structs of the types that HLSL has, each spelled in Rust and as data that tests write shaders from.

use fastrand::Rng;

const STRUCTS: usize = 300;

/// This many also derive the other rules, and keep to what GLSL can say.
const UNDER_EVERY_RULE: usize = 80;

const SCALARS: [&str; 11] =
    ["f32", "f32", "u32", "i32", "bool", "f64", "f16", "u16", "i16", "u64", "i64"];

#[derive(Default)]
struct Struct {
    depth: usize,
    has_row_major: bool,
}

pub fn generate() -> String {
    let (mut rng, mut structs) = (Rng::with_seed(0xCB0F), Vec::<Struct>::new());
    let (mut code, mut models, mut cases) = (String::new(), String::new(), String::new());
    for index in 0..STRUCTS {
        // Every second struct has only 32-bit types, and every fourth has only whole `vec4`s as vectors.
        let family = [4, 2, 1].into_iter().find(|family| index % family == 0).unwrap_or(1);
        let (mut this, mut fields, mut members) = (Struct::default(), String::new(), String::new());
        for field in 0..rng.usize(2..=6) {
            let scalar = SCALARS[rng.usize(..if family == 1 { SCALARS.len() } else { 5 })];
            let (rows, columns) = (rng.usize(2..=4), rng.usize(2..=4));
            let nestable = (0..index).step_by(family).filter(|&other| {
                structs[other].depth < 2
                    && (index >= UNDER_EVERY_RULE || !structs[other].has_row_major)
            });
            let (kind, nested) = (rng.u8(..10), rng.choice(nestable.collect::<Vec<_>>()));
            let (mut mark, mut ty, model) = match (kind, nested) {
                (0..=2, _) => {
                    let len = if family == 4 { 4 } else { rows };
                    ("vector", format!("[{scalar}; {len}]"), format!("Vector({scalar:?}, {len})"))
                }
                (3 | 4, _) => {
                    let (scalar, row_major) =
                        (if scalar == "f64" { scalar } else { "f32" }, rng.u8(..3) == 0);
                    this.has_row_major |= row_major;
                    (
                        if row_major { "row_major" } else { "matrix" },
                        format!("[[{scalar}; {rows}]; {columns}]"),
                        format!(
                            "Matrix {{ scalar: {scalar:?}, columns: {columns}, rows: {rows}, row_major: {row_major} }}"
                        ),
                    )
                }
                (5 | 6, Some(other)) => {
                    this.depth = this.depth.max(structs[other].depth + 1);
                    this.has_row_major |= structs[other].has_row_major;
                    ("", format!("H{other}"), format!("Struct({other})"))
                }
                _ => ("", scalar.into(), format!("Scalar({scalar:?})")),
            };
            let lens: Vec<_> =
                (0..[0, 0, 0, 1, 1, 2][rng.usize(..6)]).map(|_| rng.usize(1..=3)).collect();
            for len in lens.iter().rev() {
                (ty, mark) =
                    (format!("[{ty}; {len}]"), if mark.is_empty() { "array" } else { mark });
            }
            fields += &format!("#[shader({mark})] f{field}: {ty}, ");
            members +=
                &format!("Member {{ number: {field}, ty: Type::{model}, lens: vec!{lens:?} }}, ");
        }
        let rules = ["HlslConstant", "HlslStructured", "Std430", "Std140", "ScalarBlock"];
        let rules = &rules[..if index < UNDER_EVERY_RULE { 5 } else { 2 }];
        code += &format!("#[derive({})] struct H{index} {{ {fields} }}\n", rules.join(", "));
        models += &format!("vec![{members}],\n");
        cases.extend(rules.iter().map(|rule| format!("case!({rule}, H{index}, {index}),\n")));
        structs.push(this);
    }
    format!(
        "{code}pub fn models() -> Vec<Vec<Member>> {{ vec![{models}] }}\npub const CASES: &[Case] = &[{cases}];\n"
    )
}
