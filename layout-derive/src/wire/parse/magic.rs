//! Reads the `magic` of a record or a field.

use proc_macro2::Ident;
use syn::Lit;

use crate::common::tokens::replace_self;
use crate::common::{Errors, Opt};
use crate::wire::model::Magic;

pub fn parse_magic(option: &Opt, owner: &Ident, errors: &mut Errors) -> Option<Magic> {
    let value = replace_self(option.value("magic = b\"PK\"", errors)?, owner);
    let message = match syn::parse2(value.clone()) {
        Ok(Lit::Int(number)) if number.suffix().is_empty() || number.suffix().ends_with("size") => {
            "this does not say how many bytes it takes: end it with a type, as in `0xCAFE_u16`"
                .to_owned()
        }
        Ok(Lit::Int(number)) if !fits_its_suffix(&number) => {
            format!("this does not fit `{}`: end it with a wider type", number.suffix())
        }
        Ok(Lit::Int(number)) => return Some(Magic::Number(number)),
        Ok(Lit::Str(text)) => format!("a magic is bytes, not text: write `b{}`", text.token()),
        Ok(Lit::ByteStr(_)) | Err(_) => return Some(Magic::Bytes(value)),
        Ok(_) => {
            "a magic is a byte string or an integer, as in `b\"PK\"` or `0xCAFE_u16`".to_owned()
        }
    };
    errors.on(value, message);
    None
}

fn fits_its_suffix(number: &syn::LitInt) -> bool {
    let Some((sign @ ("u" | "i"), bits)) = number.suffix().split_at_checked(1) else { return true };
    let (Ok(bits), Ok(value)) = (bits.parse::<u32>(), number.base10_parse::<u128>()) else {
        return true;
    };
    u128::BITS - value.leading_zeros() + u32::from(sign == "i") <= bits
}
