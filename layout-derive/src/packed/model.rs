//! A packed struct or enum, as the user declared it.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use syn::{Attribute, DeriveInput, GenericArgument, Member, PathArguments, Type, Visibility};

use crate::common::tokens::{at, is_width, ungroup};

pub struct Struct<'a> {
    pub input: &'a DeriveInput,
    pub ident: &'a Ident,
    /// The name of its packed form.
    pub bits: Ident,
    pub width: Option<Width>,
    pub order: Order,
    pub flags: Option<Ident>,
    pub convert: bool,
    pub serde: Option<Ident>,
    pub defmt: Option<Ident>,
    /// The option `default`.
    pub reset: Option<TokenStream>,
    /// The option `derive`.
    pub derives: Vec<syn::Path>,
    /// The fields, then the views.
    pub fields: Vec<Field>,
}

impl Struct<'_> {
    /// The storage, if the macro can see that it is an integer.
    pub fn integer(&self) -> Option<Ident> {
        self.width.as_ref()?.integer()
    }

    /// Where the declaration shows that the name of its packed form is another type's, if it does.
    pub fn clash(&self) -> Option<&Ident> {
        let types = self.fields.iter().filter(|field| field.member.is_some());
        let mut names = types.filter_map(|field| match ungroup(field.levels().last()?) {
            Type::Path(path) => path.path.get_ident(),
            _ => None,
        });
        if self.bits == *self.ident {
            Some(&self.bits)
        } else {
            names.find(|&name| *name == self.bits)
        }
    }
}

/// The usual name of a struct's packed form.
pub fn bits_ident(ident: &Ident) -> Ident {
    format_ident!("{}Bits", ident, span = at(ident.span()))
}

/// Whether a forwarded derive is `PartialOrd` or `Ord`, which only read a value.
pub fn is_ordering(path: &syn::Path) -> bool {
    let words: Vec<_> = path.segments.iter().map(|segment| segment.ident.to_string()).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    matches!(words[..], ["PartialOrd" | "Ord"] | ["core" | "std", "cmp", "PartialOrd" | "Ord"])
}

/// Whether a forwarded derive is known to make no value of its own. All but the orderings belong to
/// other crates, whose paths the macro cannot know, so their names are taken on trust.
pub fn only_reads(path: &syn::Path) -> bool {
    const READERS: [&str; 6] =
        ["IntoBytes", "Immutable", "KnownLayout", "Unaligned", "NoUninit", "Serialize"];

    let name = path.segments.last().map(|last| &last.ident);
    is_ordering(path) || name.is_some_and(|name| READERS.iter().any(|reader| name == reader))
}

/// `u12`, or on an enum also `i12`.
#[derive(Clone)]
pub struct Width {
    pub token: Ident,
    pub bits: usize,
    pub signed: bool,
}

impl Width {
    /// The smallest unsigned integer that holds this many bits.
    pub fn integer(&self) -> Option<Ident> {
        (self.bits <= 128).then(|| format_ident!("u{}", self.bits.next_power_of_two().max(8)))
    }

    /// As many ones as it has bits, which are at most 128.
    pub fn mask(&self) -> syn::LitInt {
        syn::LitInt::new(&format!("{:#X}", u128::MAX >> (128 - self.bits)), Span::call_site())
    }
}

#[derive(Clone, Copy, Default)]
pub struct Order {
    pub first: Option<End>,
    pub bytes: Option<End>,
    /// Whether in a record the bytes follow the field that holds them.
    pub inherit: bool,
}

/// The end that comes first.
#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Least,
    Most,
}

impl Order {
    pub fn is_msb(self) -> bool {
        self.first == Some(End::Most)
    }

    pub fn is_big(self) -> bool {
        self.bytes.or(self.first) == Some(End::Most)
    }

    pub fn bit_order(self) -> TokenStream {
        let end = if self.is_msb() { quote!(Msb) } else { quote!(Lsb) };
        quote!(__packed::BitOrder::#end)
    }

    pub fn byte_order(self) -> TokenStream {
        let end = if self.is_big() { quote!(Big) } else { quote!(Little) };
        quote!(__Endian::#end)
    }
}

/// A field or a view.
pub struct Field {
    /// `None` for a view.
    pub member: Option<Member>,
    /// The name in `LAYOUT`.
    pub name: String,
    /// What the accessors are named after, and the token that says so.
    pub stem: String,
    pub span: Span,
    pub vis: Visibility,
    pub docs: Vec<Attribute>,
    /// The other attributes that each accessor takes over, such as `#[deprecated]`.
    pub marks: Vec<Attribute>,
    pub ty: Type,
    pub bits: Option<TokenStream>,
    pub at: Option<At>,
    pub shift: Option<TokenStream>,
    pub stride: Option<TokenStream>,
    /// The option `write_1_to_clear`.
    pub clears: Option<Ident>,
    pub preset: Option<Preset>,
    pub access: Access,
    pub fault: Option<Fault>,
}

/// The option `at`.
pub struct At {
    pub written: TokenStream,
    /// The two ends of each piece. Empty where it is just an offset.
    pub ranges: Vec<[TokenStream; 2]>,
}

/// What is unknown of a field, because of a mistake that has been reported.
#[derive(Clone, Copy, PartialEq)]
pub enum Fault {
    /// Its accessors or its start value. It can still be laid out.
    InAccessors,
    /// Its width or its offset.
    InPlace,
}

pub struct Preset {
    pub fixed: bool,
    pub value: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    ReadWrite,
    ReadOnly,
    WriteOnly,
    Reserved,
}

impl Field {
    pub fn is_fixed(&self) -> bool {
        self.preset.as_ref().is_some_and(|preset| preset.fixed)
    }

    pub fn has_getter(&self) -> bool {
        matches!(self.access, Access::ReadWrite | Access::ReadOnly)
    }

    pub fn has_setter(&self) -> bool {
        matches!(self.access, Access::ReadWrite | Access::WriteOnly) && !self.is_fixed()
    }

    pub fn ranges(&self) -> &[[TokenStream; 2]] {
        self.at.as_ref().map_or(&[], |at| &at.ranges)
    }

    /// Whether it may store fewer bits than its type has. With a range, only rustc can tell.
    pub fn may_narrow(&self) -> bool {
        self.bits.is_some() || self.shift.is_some() || !self.ranges().is_empty()
    }

    /// The field's type, and then that of the elements of each array level that it is written as.
    pub fn levels(&self) -> impl Iterator<Item = &Type> {
        std::iter::successors(Some(&self.ty), |ty| match ungroup(ty) {
            Type::Array(array) => Some(&*array.elem),
            _ => None,
        })
    }

    pub fn is_array(&self) -> bool {
        self.levels().nth(1).is_some()
    }

    /// Whether it is one value in one piece, in a storage that `is_integer`.
    pub fn is_simple(&self, is_integer: bool) -> bool {
        is_integer && !self.is_array() && self.ranges().len() <= 1
    }

    /// Whether it has `bits` and no value, and is called as one of the types that this option takes.
    pub fn is_narrowed_primitive(&self) -> bool {
        self.bits.is_some() && self.preset.is_none() && self.primitive_bits().is_some()
    }

    /// The width of the plain integer that it or its elements are called as, if that is the same on every target.
    pub fn primitive_bits(&self) -> Option<usize> {
        let bits = self.type_name()?.strip_prefix(['u', 'i'])?.parse().ok()?;
        [8, 16, 32, 64, 128].contains(&bits).then_some(bits)
    }

    /// The name of its type, or of its innermost elements' type, if that is one word.
    pub fn type_name(&self) -> Option<String> {
        let Type::Path(path) = ungroup(self.levels().last()?) else { return None };
        path.path.get_ident().map(Ident::to_string)
    }

    /// Whether it or its elements are called `bool`, or like `u12`. What they are is up to rustc.
    pub fn looks_built_in(&self) -> bool {
        self.type_name().is_some_and(|name| name == "bool" || is_width(&name))
    }

    /// The two types of a `Result`, if the field or its innermost elements are written as one.
    pub fn result(&self) -> Option<[&Type; 2]> {
        let Type::Path(path) = ungroup(self.levels().last()?) else { return None };
        let last = path.path.segments.last().filter(|last| last.ident == "Result")?;
        let PathArguments::AngleBracketed(list) = &last.arguments else { return None };
        match Vec::from_iter(&list.args)[..] {
            [GenericArgument::Type(ok), GenericArgument::Type(err)] => Some([ok, err]),
            _ => None,
        }
    }

    /// The prefixes of the accessors that it has.
    pub fn prefixes(&self) -> impl Iterator<Item = &'static str> {
        let setter = self.has_setter();
        let all = [
            ("", self.has_getter()),
            ("with_", setter),
            ("set_", setter),
            ("try_set_", setter && self.may_narrow()),
        ];
        all.into_iter().filter_map(|(prefix, exists)| exists.then_some(prefix))
    }

    /// The names of the accessors that have this prefix.
    pub fn method_names(&self, prefix: &str) -> impl Iterator<Item = String> {
        let suffixes = if self.is_array() { &["", "_at"][..] } else { &[""] };
        suffixes.iter().map(move |suffix| format!("{prefix}{}{suffix}", self.stem))
    }

    /// Its docs, for an item that repeats them. Their examples are tested only where they were written.
    pub fn copied_docs(&self) -> Option<TokenStream> {
        let docs = self.docs.iter().map(|attr| &attr.meta);
        (!self.docs.is_empty()).then(|| quote!(#[cfg_attr(not(doctest), #(#docs),*)]))
    }

    /// The name of the field's constant in a `flags` struct.
    pub fn flag_name(&self) -> Option<String> {
        (self.access != Access::Reserved && self.member.is_some()).then(|| self.stem.to_uppercase())
    }
}

pub struct Enum<'a> {
    pub input: &'a DeriveInput,
    pub ident: &'a Ident,
    pub width: Width,
    /// The width of the tag, in an enum with payloads.
    pub tag: Option<Width>,
    pub order: Order,
    pub convert: bool,
    /// The type of the discriminants.
    pub repr: Option<Ident>,
    pub variants: Vec<Variant<'a>>,
}

impl<'a> Enum<'a> {
    /// The width that the discriminants must fit.
    pub fn tag_width(&self) -> &Width {
        self.tag.as_ref().unwrap_or(&self.width)
    }

    /// Each variant but `other`, with its index among them all.
    pub fn named(&self) -> impl Iterator<Item = (usize, &Variant<'a>)> {
        self.variants.iter().enumerate().filter(|(_, variant)| variant.other.is_none())
    }
}

pub struct Variant<'a> {
    pub syntax: &'a syn::Variant,
    /// The `other` option.
    pub other: Option<Ident>,
    /// The payload. That of `other` is no field, but all the bits.
    pub fields: Vec<Field>,
}
