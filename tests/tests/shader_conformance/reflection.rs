//! Offsets and strides under the HLSL rules, against those that slangc reports.

use layout_tests::compilers::slang_reflection;
use layout_tests::tools::Scratch;
use serde_json::Value;

use crate::cases::{Case, models, under};
use crate::model;

fn number(value: &Value) -> usize {
    value.as_u64().unwrap_or_else(|| panic!("{value} is no number")) as usize
}

/// The struct of each buffer in `source`, in order.
pub fn reflect(name: &str, source: &str, flags: &str) -> Vec<Value> {
    let mut json: Value =
        serde_json::from_str(&slang_reflection(&Scratch::new(name), source, flags)).unwrap();
    let buffers = json["parameters"]
        .as_array_mut()
        .unwrap()
        .iter_mut()
        .filter(|buffer| buffer["name"] != "result");
    let held = |ty: &mut Value| {
        if ty["kind"] == "constantBuffer" {
            ty["elementType"].take()
        } else {
            ty["resultType"].take()
        }
    };
    buffers.map(|buffer| held(&mut buffer["type"])).collect()
}

/// Compares a reflected type with what `case` has at `path`, which must be at `offset`.
pub fn compare(case: &Case, ty: &Value, path: &str, offset: usize) {
    let context = format!("{} H{} {path}", case.rule, case.index);
    let (ours, size) = (case.place)(path).unwrap_or_else(|| panic!("{context}: no such field"));
    assert_eq!(ours, offset, "{context}");
    match ty["kind"].as_str().unwrap() {
        // Emitted source has these around an element that it pads.
        "struct" if ty["name"].as_str().unwrap().contains("Stride") => {}
        "struct" => {
            for field in ty["fields"].as_array().unwrap() {
                let (name, dot) =
                    (field["name"].as_str().unwrap(), if path.is_empty() { "" } else { "." });
                if !name.starts_with("_pad") {
                    compare(
                        case,
                        &field["type"],
                        &format!("{path}{dot}{name}"),
                        offset + number(&field["binding"]["offset"]),
                    );
                }
            }
        }
        "array" => {
            let (len, stride) = (number(&ty["elementCount"]), number(&ty["uniformStride"]));
            // Emitted source has some matrices as arrays. Only a constant buffer's last line is not padded.
            if (case.place)(&format!("{path}[0]")).is_none() {
                let last = match case.rule {
                    "HlslConstant" => number(&ty["elementType"]["sizes"][0]["value"]),
                    _ => stride,
                };
                return assert_eq!(size, (len - 1) * stride + last, "{context}");
            }
            compare(
                case,
                &ty["elementType"],
                &format!("{path}[{}]", len - 1),
                offset + (len - 1) * stride,
            );
        }
        "matrix" if case.rule == "Std140" => {
            assert_eq!(size, number(&ty["sizes"][0]["value"]).next_multiple_of(16), "{context}")
        }
        _ => assert_eq!(size, number(&ty["sizes"][0]["value"]), "{context}"),
    }
}

pub fn stride(ty: &Value) -> usize {
    number(&ty["sizes"][0]["value"]).next_multiple_of(number(&ty["sizes"][0]["alignment"]))
}

/// Compares the cases for which `is_comparable` holds, and counts them.
fn compare_all(rule: &str, flags: &str, is_comparable: fn(&Value) -> bool) -> usize {
    let models = models();
    let declare = |case: &Case| {
        let name = format!("H{}", case.index);
        format!("struct {name} {};\n{}", model::hlsl(&models[case.index]), case.hlsl_buffer(&name))
    };
    let types = reflect(
        rule,
        &(model::hlsl_aliases() + &under(rule).map(declare).collect::<String>()),
        flags,
    );
    let compared =
        under(rule).zip(&types).filter(|(_, ty)| is_comparable(ty)).inspect(|(case, ty)| {
            compare(case, ty, "", 0);
            assert_eq!(case.stride, stride(ty), "{rule} H{}", case.index);
        });
    compared.count()
}

#[test]
fn constant_buffers_agree_with_slang() {
    assert_eq!(compare_all("HlslConstant", "-target hlsl", |_| true), 300);
}

#[test]
fn structured_buffers_agree_with_slangs_c_layout_and_but_for_tail_padding_with_its_own() {
    /// Whether no struct within `ty` ends in padding, which Slang would let the next field use.
    fn has_no_tails(ty: &Value) -> bool {
        let fields = ty["fields"].as_array().into_iter().flatten().map(|field| &field["type"]);
        fields
            .chain(ty.get("elementType").filter(|_| ty["kind"] == "array"))
            .all(|part| number(&part["sizes"][0]["value"]) == stride(part) && has_no_tails(part))
    }

    let as_c =
        "-target spirv -O0 -fvk-use-c-layout -Dbool=uint -Dbool2=uint2 -Dbool3=uint3 -Dbool4=uint4";
    assert_eq!(compare_all("HlslStructured", as_c, |_| true), 300);
    assert!(compare_all("HlslStructured", "-target hlsl", has_no_tails) > 250);
}
