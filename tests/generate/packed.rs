//! Packed structs of 1 to 400 bits, each with a table of its leaves that owes nothing to the derive.

use fastrand::Rng;

const LAYOUTS: usize = 240;

/// A field's type, or that of its elements.
struct Item {
    option: String,
    ty: String,
    bits: usize,
    signed: bool,
}

fn item(rng: &mut Rng, room: usize, earlier: &[usize]) -> Item {
    let bits = rng.usize(1..=room.min([4, 12, 40, 128][rng.clone().usize(..4)]));
    let (signed, plain) = (rng.bool(), bits.next_power_of_two().max(8));
    let sign = if signed { 'i' } else { 'u' };
    let unsigned = |ty: String, bits| Item { option: String::new(), ty, bits, signed: false };
    let nested =
        earlier.iter().enumerate().filter(|&(_, &bits)| bits <= room.min(128)).collect::<Vec<_>>();
    match (rng.u8(..12), rng.choice(nested)) {
        (0, _) => unsigned("bool".into(), 1),
        (1, _) if room >= 2 => unsigned("Quarter".into(), 2),
        (2, _) if room >= 5 => unsigned("Open".into(), 5),
        (3, Some((index, &bits))) => {
            unsigned(format!("L{index}{}", ["", "Bits"][rng.usize(..2)]), bits)
        }
        (4..=6, _) => Item {
            option: format!("#[packed(bits = {bits})] "),
            ty: format!("{sign}{plain}"),
            bits,
            signed,
        },
        (7, _) if plain <= room => {
            Item { option: String::new(), ty: format!("{sign}{plain}"), bits: plain, signed }
        }
        _ => Item { option: String::new(), ty: format!("{sign}{bits}"), bits, signed },
    }
}

pub fn generate() -> String {
    let (mut rng, mut code, mut widths) = (Rng::with_seed(0x001A_7007), String::new(), Vec::new());
    let edges = [1, 7, 8, 9, 16, 32, 63, 64, 65, 127, 128, 129, 400];
    for index in 0..LAYOUTS {
        let width = edges
            .get(index / 4)
            .copied()
            .unwrap_or_else(|| rng.usize(1..=[64, 128, 400][index % 3]));
        let (msb, big) = (index & 1 != 0, index & 2 != 0);
        let (mut fields, mut leaves, mut gets, mut sets) =
            (String::new(), Vec::new(), String::new(), String::new());
        let (mut room, mut count) = (width, 0);
        while room > 0 {
            let Item { option, ty, bits, signed } = item(&mut rng, room, &widths);
            let len = (rng.u8(..4) == 0).then(|| rng.usize(1..=(room / bits).min(6)));
            let first = leaves.len();
            leaves.extend((0..len.unwrap_or(1)).map(|_| format!("({bits}, {signed})")));
            room -= bits * len.unwrap_or(1);
            if let Some(len) = len {
                fields += &format!("{option}f{count}: [{ty}; {len}], ");
                gets += &format!("words.extend(value.f{count}().map(Word::word)); ");
                sets += &format!(
                    "{first}..{} => value.set_f{count}_at(leaf.abs_diff({first}), Word::of(word)), ",
                    first + len
                );
            } else {
                fields += &format!("{option}f{count}: {ty}, ");
                gets += &format!("words.push(value.f{count}().word()); ");
                sets += &format!("{first} => value.set_f{count}(Word::of(word)), ");
            }
            count += 1;
        }
        let declared = if rng.bool() { format!("u{width}, ") } else { String::new() };
        let order = ["", "msb, little", "big", "msb"][index & 3];
        let integer = if width <= 128 { "narrow" } else { "wide" };
        code += &format!(
            "#[derive(Packed, Clone, Copy)] #[packed({declared}{order})] struct L{index} {{ {fields} }}\n\
             case!({integer} C{index}, L{index}, L{index}Bits, {msb}, {big}, [{}], |value, words| {{ {gets} }}, \
             |leaf, word| {{ {sets} }});\n",
            leaves.join(", "),
        );
        widths.push(width);
    }
    let cases: Vec<_> = (0..LAYOUTS).map(|index| format!("C{index}")).collect();
    code + &format!("const CASES: &[Case] = &[{}];\n", cases.join(", "))
}
