//! Shader structs, each spelled in Rust and, separately, in GLSL.

use fastrand::Rng;

const STRUCTS: usize = 300;

/// A Rust scalar, its GLSL name, and the prefix of its GLSL vectors.
const SCALARS: [(&str, &str, &str); 12] = [
    ("f32", "float", ""),
    ("f64", "double", "d"),
    ("f16", "float16_t", "f16"),
    ("u32", "uint", "u"),
    ("i32", "int", "i"),
    ("bool", "bool", "b"),
    ("u8", "uint8_t", "u8"),
    ("i8", "int8_t", "i8"),
    ("u16", "uint16_t", "u16"),
    ("i16", "int16_t", "i16"),
    ("u64", "uint64_t", "u64"),
    ("i64", "int64_t", "i64"),
];

#[derive(Clone, Default)]
struct Struct {
    /// GLSL for it and for all that it holds, in order.
    declarations: Vec<String>,
    /// Row-major or runtime-sized, so that it can only be a block.
    block_only: bool,
    depth: usize,
}

pub fn generate() -> String {
    let (mut rng, mut code, mut structs) =
        (Rng::with_seed(0x0430_0140), String::new(), Vec::<Struct>::new());
    for index in 0..STRUCTS {
        // Every other struct keeps to the types that WGSL has.
        let portable = index % 2 == 0;
        let (mut this, mut fields, mut members) = (Struct::default(), String::new(), String::new());
        let count = rng.usize(1..=6);
        for field in 0..count {
            let pool: &[usize] =
                if portable { &[0, 0, 3, 4, 5] } else { &[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11] };
            let (scalar, name, prefix) = SCALARS[pool[rng.usize(..pool.len())]];
            let (rows, columns) = (rng.usize(2..=4), rng.usize(2..=4));
            let nestable = (0..index).filter(|&other| {
                !structs[other].block_only
                    && structs[other].depth < 2
                    && (other % 2 == 0 || !portable)
            });
            let (kind, nested) = (rng.u8(..10), rng.choice(nestable.collect::<Vec<_>>()));
            let (mut mark, mut ty, glsl) = match (kind, nested) {
                (0..=2, _) => {
                    ("vector", format!("[{scalar}; {rows}]"), format!("{prefix}vec{rows}"))
                }
                (3 | 4, _) => {
                    let (scalar, _, prefix) = SCALARS[if portable { 0 } else { rng.usize(..3) }];
                    let row_major = !portable && rng.bool();
                    this.block_only |= row_major;
                    let (mark, qualifier) = if row_major {
                        ("matrix, row_major", "layout(row_major) ")
                    } else {
                        ("matrix", "")
                    };
                    (
                        mark,
                        format!("[[{scalar}; {rows}]; {columns}]"),
                        format!("{qualifier}{prefix}mat{columns}x{rows}"),
                    )
                }
                (5 | 6, Some(other)) => {
                    let new: Vec<_> = structs[other]
                        .declarations
                        .iter()
                        .filter(|text| !this.declarations.contains(text))
                        .cloned()
                        .collect();
                    this.declarations.extend(new);
                    this.depth = this.depth.max(structs[other].depth + 1);
                    ("", format!("S{other}"), format!("S{other}"))
                }
                _ => ("", scalar.into(), name.into()),
            };
            let mut dimensions = String::new();
            for _ in 0..[0, 0, 0, 1, 1, 2][rng.usize(..6)] {
                let len = rng.usize(1..=3);
                (ty, dimensions) = (format!("[{ty}; {len}]"), format!("[{len}]{dimensions}"));
                mark = if mark.is_empty() { "array" } else { mark };
            }
            if field + 1 == count && rng.u8(..8) == 0 {
                (ty, dimensions, this.block_only) =
                    (format!("Vec<{ty}>"), format!("[]{dimensions}"), true);
            }
            fields += &format!("#[shader({mark})] f{field}: {ty}, ");
            members += &format!("{glsl} f{field}{dimensions}; ");
        }
        code += &format!("#[derive(Std430, Std140, ScalarBlock)] struct S{index} {{ {fields} }}\n");
        code += &format!(
            "const GLSL_{index}: [&str; 2] = [{:?}, {members:?}];\n",
            this.declarations.join("\n")
        );
        this.declarations.push(format!("struct S{index} {{ {members}}};"));
        structs.push(this);
    }
    let cases: Vec<_> = (0..STRUCTS).map(|index| format!("S{index}: GLSL_{index}")).collect();
    code + &format!("cases!({});\n", cases.join(", "))
}
