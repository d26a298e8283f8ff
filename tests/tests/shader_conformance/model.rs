//! The generated structs as data, from which shaders are written without the library's help.

/// A scalar goes by its name in Rust.
#[derive(Clone, Copy)]
pub enum Type {
    Scalar(&'static str),
    Vector(&'static str, usize),
    Matrix { scalar: &'static str, columns: usize, rows: usize, row_major: bool },
    Struct(usize),
}

/// The member `f{number}`.
#[derive(Clone)]
pub struct Member {
    pub number: usize,
    pub ty: Type,
    pub lens: Vec<usize>,
}

/// A scalar in Rust, in GLSL and HLSL, the prefix of its GLSL vectors, and another of its size.
const SCALARS: [[&str; 4]; 10] = [
    ["f32", "float", "", "u32"],
    ["u32", "uint", "u", "i32"],
    ["i32", "int", "i", "f32"],
    ["bool", "bool", "b", "f32"],
    ["f64", "double", "d", "u64"],
    ["u64", "uint64_t", "u64", "i64"],
    ["i64", "int64_t", "i64", "f64"],
    ["f16", "float16_t", "f16", "u16"],
    ["u16", "uint16_t", "u16", "i16"],
    ["i16", "int16_t", "i16", "f16"],
];

fn scalar(name: &str) -> [&'static str; 4] {
    *SCALARS.iter().find(|row| row[0] == name).unwrap()
}

fn body(members: &[Member], spell: impl Fn(Type) -> String) -> String {
    let line = |Member { number, ty, lens }: &Member| {
        let lens: String = lens.iter().map(|len| format!("[{len}]")).collect();
        format!("{} f{number}{lens}; ", spell(*ty))
    };
    format!("{{ {}}}", members.iter().map(line).collect::<String>())
}

pub fn glsl(members: &[Member]) -> String {
    body(members, |ty| match ty {
        Type::Scalar(name) => scalar(name)[1].into(),
        Type::Vector(name, len) => format!("{}vec{len}", scalar(name)[2]),
        Type::Matrix { scalar: name, columns, rows, row_major } => {
            format!(
                "{}{}mat{columns}x{rows}",
                if row_major { "layout(row_major) " } else { "" },
                scalar(name)[2]
            )
        }
        Type::Struct(index) => format!("H{index}"),
    })
}

/// What [`hlsl`] needs declared. In an array, Slang heeds `row_major` only on a `typedef`.
pub fn hlsl_aliases() -> String {
    let sizes = (2..=4).flat_map(|rows| (2..=4).map(move |columns| format!("{rows}x{columns}")));
    let types = sizes.flat_map(|size| [format!("float{size}"), format!("double{size}")]);
    types.map(|ty| format!("typedef row_major {ty} by_rows_{ty};\n")).collect()
}

pub fn hlsl(members: &[Member]) -> String {
    body(members, |ty| match ty {
        Type::Scalar(name) => scalar(name)[1].into(),
        Type::Vector(name, len) => format!("{}{len}", scalar(name)[1]),
        Type::Matrix { scalar: name, columns, rows, row_major } => {
            format!(
                "{}{}{rows}x{columns}",
                if row_major { "row_major by_rows_" } else { "" },
                scalar(name)[1]
            )
        }
        Type::Struct(index) => format!("H{index}"),
    })
}

/// The struct with one change of each kind that it allows, by the name of the kind. `seed` picks the member.
pub fn changes(members: &[Member], seed: usize) -> Vec<(&'static str, Vec<Member>)> {
    type Change = fn(&mut [Member], usize) -> Option<()>;

    let kinds: [(&str, Change); 5] = [
        ("swap", |members, at| (at > 0).then(|| members.swap(at - 1, at))),
        ("type", |members, at| {
            let (Type::Scalar(name) | Type::Vector(name, _)) = &mut members[at].ty else {
                return None;
            };
            *name = scalar(name)[3];
            Some(())
        }),
        ("length", |members, at| members[at].lens.last_mut().map(|len| *len += 1)),
        ("width", |members, at| {
            let (Type::Vector(_, len) | Type::Matrix { rows: len, .. }) = &mut members[at].ty
            else {
                return None;
            };
            *len = if *len == 3 { 4 } else { 3 };
            Some(())
        }),
        ("major", |members, at| {
            let Type::Matrix { row_major, .. } = &mut members[at].ty else { return None };
            *row_major = !*row_major;
            Some(())
        }),
    ];
    let changed = |(kind, change): (_, Change)| {
        let (mut members, len) = (members.to_vec(), members.len());
        (0..len)
            .find_map(|step| change(&mut members, (seed + step) % len))
            .map(|()| (kind, members))
    };
    kinds.into_iter().filter_map(changed).collect()
}
