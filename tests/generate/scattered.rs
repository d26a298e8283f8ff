//! Packed structs with pieces, shifts and strides, each with the offsets of every bit of its leaves.

use std::ops::Range;

use fastrand::Rng;

const WIDTHS: [usize; 12] = [8, 13, 16, 27, 32, 64, 70, 100, 128, 129, 203, 256];

/// A field, or an element of one.
struct Leaf {
    /// The getter's call, and the setter's up to its value.
    get: String,
    set: String,
    offsets: Vec<usize>,
    shift: usize,
    signed: bool,
    ty: String,
    /// Whether that is a primitive.
    plain: bool,
}

#[derive(Default)]
struct Struct {
    fields: Vec<String>,
    leaves: Vec<Leaf>,
}

/// The elements of an array: how many, and perhaps their stride.
type Array = (usize, Option<usize>);

impl Struct {
    /// Adds a field in `pieces`. With a stride, those hold its first element.
    fn add(&mut self, rng: &mut Rng, pieces: &[Range<usize>], array: Option<Array>) {
        let (name, (len, stride)) = (format!("f{}", self.fields.len()), array.unwrap_or((1, None)));
        let offsets: Vec<_> = pieces.iter().cloned().flatten().collect();
        let stored = if stride.is_some() { offsets.len() } else { offsets.len() / len };
        let (shift, signed) = (rng.usize(..9).saturating_sub(4), rng.bool());
        let narrows = (array.is_none() || stride.is_some()) && rng.bool();
        let bits =
            if narrows { (stored + shift).next_power_of_two().max(8) } else { stored + shift };
        let ty = format!("{}{bits}", if signed { 'i' } else { 'u' });
        let mut spell = |piece: &Range<usize>| match (piece.start, piece.end - 1) {
            (first, last) if first == last => first.to_string(),
            (first, last) if rng.bool() => format!("{first}..={last}"),
            (first, last) => format!("{last}..={first}"),
        };
        let mut options = match pieces {
            [piece] if !narrows && piece.start % 2 == 0 => format!("at = {}", piece.start),
            _ => format!("at = [{}]", Vec::from_iter(pieces.iter().map(&mut spell)).join(", ")),
        };
        options.extend((shift > 0).then(|| format!(", shift = {shift}")));
        options.extend(stride.map(|stride| format!(", stride = {stride}")));
        let whole = if array.is_some() { format!("[{ty}; {len}]") } else { ty.clone() };
        self.fields.push(format!("#[packed({options})] {name}: {whole}"));
        for i in 0..len {
            let offsets = match stride {
                Some(stride) => offsets.iter().map(|offset| offset + i * stride).collect(),
                None => offsets[i * stored..][..stored].to_vec(),
            };
            let (get, set) = match array {
                None => (format!("{name}()"), format!("with_{name}(")),
                Some(_) if i % 2 == 0 => {
                    (format!("{name}()[{i}]"), format!("with_{name}_at({i}, "))
                }
                Some(_) => (format!("{name}_at({i})"), format!("with_{name}_at({i}, ")),
            };
            let plain = bits >= 8 && bits.is_power_of_two();
            self.leaves.push(Leaf { get, set, offsets, shift, signed, ty: ty.clone(), plain });
        }
    }

    /// Deals out the bits of `room`, in a random order, and leaves some as gaps.
    fn fill(&mut self, rng: &mut Rng, room: Range<usize>, rows: Option<Array>) {
        let (mut free, mut start) = (Vec::new(), room.start);
        while start < room.end {
            let end = room.end.min(start + rng.usize(1..=(room.len() / 3).clamp(1, 30)));
            free.push(std::mem::replace(&mut start, end)..end);
        }
        rng.shuffle(&mut free);
        while !free.is_empty() {
            let pieces = free.split_off(free.len().saturating_sub(rng.usize(1..=4)));
            let bits: usize = pieces.iter().map(Range::len).sum();
            let len = [3, 2].into_iter().find(|&len| bits.is_multiple_of(len) && rng.bool());
            if self.fields.is_empty() || rng.u8(..8) > 0 {
                self.add(rng, &pieces, rows.or(len.map(|len| (len, None))));
            }
        }
    }
}

pub fn generate() -> String {
    let (mut rng, mut code) = (Rng::with_seed(0x5CA7), String::new());
    for index in 0..4 * WIDTHS.len() {
        let (width, mut item) = (WIDTHS[index / 4], Struct::default());
        let (rows, stride) = (rng.usize(2..=4), rng.usize(1..=(width / 6).min(12)));
        let start = rng.usize(..=width - rows * stride);
        item.fill(&mut rng, start..start + stride, Some((rows, Some(stride))));
        item.fill(&mut rng, 0..start, None);
        item.fill(&mut rng, start + rows * stride..width, None);
        let (mut leaves, mut gets, mut sets) = (String::new(), String::new(), String::new());
        for (i, Leaf { get, set, offsets, shift, signed, ty, plain }) in
            item.leaves.iter().enumerate()
        {
            let (value, new) =
                if *plain { ("", "identity".into()) } else { (".value()", format!("{ty}::new")) };
            leaves +=
                &format!("Leaf {{ offsets: &{offsets:?}, shift: {shift}, signed: {signed} }}, ");
            gets += &format!("{i} => value.{get}{value} as _, ");
            sets += &format!("{i} => value.{set}{new}(word as _)), ");
        }
        let (msb, big) = (index & 1 != 0, index & 2 != 0);
        let order = ["lsb", "msb, little", "big", "msb"][index & 3];
        code += &format!(
            "#[derive(Packed)] #[packed(u{width}, {order})] struct S{index} {{ {} }}\n\
             case!(C{index}, S{index}, S{index}Bits, {msb}, {big}, [{leaves}], |value, word| {{ {gets} }} {{ {sets} }});\n",
            item.fields.join(", "),
        );
    }
    let cases = Vec::from_iter((0..4 * WIDTHS.len()).map(|index| format!("C{index}")));
    code + &format!("const CASES: &[Case] = &[{}];\n", cases.join(", "))
}
