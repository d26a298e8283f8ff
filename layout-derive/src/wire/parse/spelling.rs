//! What the spelling of a type shows. A wrong guess costs only stack, or the wording of an error, since
//! the generated code asks the type's traits all the same.

use proc_macro2::Ident;
use syn::{Expr, ExprLit, GenericArgument, Lit, PathArguments, Type};

use crate::common::declaration::argument;
use crate::common::tokens::{is_width, ungroup};

const INTEGERS: [&str; 10] = ["u8", "u16", "u32", "u64", "u128", "i8", "i16", "i32", "i64", "i128"];

fn name(ty: &Type) -> Option<String> {
    match ungroup(ty) {
        Type::Path(path) if path.qself.is_none() => path.path.get_ident().map(Ident::to_string),
        _ => None,
    }
}

pub fn is_integer(ty: &Type) -> bool {
    name(ty).is_some_and(|name| INTEGERS.contains(&&*name))
}

fn is_scalar(ty: &Type) -> bool {
    name(ty)
        .is_some_and(|name| INTEGERS.contains(&&*name) || matches!(&*name, "f32" | "f64" | "bool"))
}

/// A number, a `bool`, or an array of them whose length is a literal.
pub fn is_simple_value(ty: &Type) -> bool {
    match ungroup(ty) {
        Type::Array(array) => matches!(array.len, Expr::Lit(_)) && is_simple_value(&array.elem),
        ty => is_scalar(ty),
    }
}

/// `String`, `&str`, `&[u8]`, or a `Vec` of numbers.
pub fn is_simple_list(ty: &Type) -> bool {
    match ungroup(ty) {
        Type::Reference(reference)
            if reference.mutability.is_none() && reference.lifetime.is_some() =>
        {
            match ungroup(&reference.elem) {
                Type::Slice(slice) => name(&slice.elem).is_some_and(|name| name == "u8"),
                elem => name(elem).is_some_and(|name| name == "str"),
            }
        }
        Type::Path(path) if path.qself.is_none() && path.path.segments.len() == 1 => {
            let only = &path.path.segments[0];
            match &only.arguments {
                PathArguments::AngleBracketed(list)
                    if only.ident == "Vec" && list.args.len() == 1 =>
                {
                    matches!(&list.args[0], GenericArgument::Type(item) if is_scalar(item))
                }
                arguments => arguments.is_none() && only.ident == "String",
            }
        }
        _ => false,
    }
}

/// A `Vec` or a slice, perhaps within the `Option` of a `when`.
pub fn is_list(ty: &Type) -> bool {
    match ungroup(ty) {
        Type::Slice(_) => true,
        Type::Reference(reference) => is_list(&reference.elem),
        ty => {
            argument(ty, &["Vec"]).is_some()
                || argument(ty, &["Option", "Box", "Cow"]).is_some_and(is_list)
        }
    }
}

/// Whether it plainly takes little memory in its holder.
pub fn is_small(ty: &Type) -> bool {
    match ungroup(ty) {
        Type::Array(_) => scalars(ty).is_some_and(|count| count <= 256),
        Type::Reference(_) | Type::Slice(_) => true,
        Type::Tuple(tuple) => tuple.elems.iter().all(is_small),
        Type::Path(path) => path.path.segments.last().is_some_and(|last| {
            let arguments = match &last.arguments {
                PathArguments::AngleBracketed(list) => list.args.len(),
                _ => 0,
            };
            match &*last.ident.to_string() {
                "Box" | "Cow" | "ListRef" | "PhantomData" => true,
                // Those of `heapless` have their capacity as one more argument.
                "Vec" => arguments == 1,
                "String" => arguments == 0,
                "Option" => argument(ty, &["Option"]).is_some_and(is_small),
                name => is_scalar(ty) || is_width(name),
            }
        }),
        _ => false,
    }
}

/// How many numbers a simple value has.
fn scalars(ty: &Type) -> Option<usize> {
    let Type::Array(array) = ungroup(ty) else { return is_scalar(ty).then_some(1) };
    let Expr::Lit(ExprLit { lit: Lit::Int(len), .. }) = &array.len else { return None };
    scalars(&array.elem)?.checked_mul(len.base10_parse().ok()?)
}
