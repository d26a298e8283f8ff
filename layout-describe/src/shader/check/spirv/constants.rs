//! The integer constants of a SPIR-V module, from which arrays take their lengths.
//!
//! A specialisation constant counts as its default.

use std::collections::BTreeMap;
use std::vec::Vec;

// Opcodes.
const TYPE_BOOL: u32 = 20;
const TYPE_INT: u32 = 21;
const TRUE: u32 = 41;
const FALSE: u32 = 42;
const CONSTANT: u32 = 43;
const COMPOSITE: u32 = 44;
const NULL: u32 = 46;
const SPEC_TRUE: u32 = 48;
const SPEC_FALSE: u32 = 49;
const SPEC_CONSTANT: u32 = 50;
const SPEC_COMPOSITE: u32 = 51;
const SPEC_OPERATION: u32 = 52;
const COMPOSITE_EXTRACT: u32 = 81;

/// An integer or a boolean. Each operation says whether it takes the bits as signed.
#[derive(Clone, Copy)]
struct Value {
    bits: u64,
    /// From 1 to 64.
    width: u32,
}

impl Value {
    fn new(number: i128, width: u32) -> Self {
        Self { bits: number as u64 & (u64::MAX >> (64 - width)), width }
    }

    fn unsigned(self) -> i128 {
        self.bits.into()
    }

    fn signed(self) -> i128 {
        let spare = 64 - self.width;
        ((self.bits << spare) as i64 >> spare).into()
    }
}

#[derive(Default)]
pub(super) struct Constants {
    /// Of the integer and boolean types.
    widths: BTreeMap<u32, u32>,
    values: BTreeMap<u32, Value>,
    composites: BTreeMap<u32, Vec<u32>>,
}

impl Constants {
    pub fn length(&self, id: u32) -> Option<usize> {
        self.values.get(&id)?.signed().try_into().ok()
    }

    pub fn read(&mut self, opcode: u32, operands: &[u32]) {
        match (opcode, operands) {
            (TYPE_BOOL, &[id]) => _ = self.widths.insert(id, 1),
            (TYPE_INT, &[id, width @ 1..=64, _]) => _ = self.widths.insert(id, width),
            (COMPOSITE | SPEC_COMPOSITE, &[_, id, ref parts @ ..]) => {
                self.composites.insert(id, parts.into());
            }
            (TRUE..=SPEC_OPERATION, &[ty, id, ref rest @ ..]) => {
                if let Some((number, &width)) = self.number(opcode, rest).zip(self.widths.get(&ty))
                {
                    self.values.insert(id, Value::new(number, width));
                }
            }
            _ => {}
        }
    }

    fn number(&self, opcode: u32, operands: &[u32]) -> Option<i128> {
        match (opcode, operands) {
            (TRUE | SPEC_TRUE, []) => Some(1),
            (FALSE | SPEC_FALSE | NULL, []) => Some(0),
            (CONSTANT | SPEC_CONSTANT, &[low]) => Some(low.into()),
            (CONSTANT | SPEC_CONSTANT, &[low, high]) => {
                Some(i128::from(high) << 32 | i128::from(low))
            }
            (SPEC_OPERATION, &[COMPOSITE_EXTRACT, composite, ref indices @ ..]) => {
                let part =
                    |id, &index: &u32| self.composites.get(&id)?.get(index as usize).copied();
                self.values
                    .get(&indices.iter().try_fold(composite, part)?)
                    .map(|part| part.unsigned())
            }
            (SPEC_OPERATION, &[operation, ref ids @ ..]) => {
                let values = ids.iter().map(|id| self.values.get(id).copied());
                operate(operation, &values.collect::<Option<Vec<_>>>()?)
            }
            _ => None,
        }
    }
}

/// The scalar operations that `OpSpecConstantOp` allows in a shader, or `None` where the result is undefined.
fn operate(opcode: u32, values: &[Value]) -> Option<i128> {
    Some(match (opcode, values) {
        (113, [a]) => a.unsigned(),        // UConvert
        (114, [a]) => a.signed(),          // SConvert
        (126, [a]) => -a.signed(),         // SNegate
        (168 | 200, [a]) => !a.unsigned(), // LogicalNot, Not
        (169, [test, a, b]) => if test.bits == 0 { b } else { a }.unsigned(), // Select
        (_, &[a, b]) => {
            let ((x, y), (i, j)) = ((a.unsigned(), b.unsigned()), (a.signed(), b.signed()));
            let shift = (b.bits < a.width.into()).then_some(b.bits);
            match opcode {
                128 => x + y,                       // IAdd
                130 => x - y,                       // ISub
                132 => i * j,                       // IMul
                134 => x.checked_div(y)?,           // UDiv
                135 => i.checked_div(j)?,           // SDiv
                137 => x.checked_rem(y)?,           // UMod
                138 => i.checked_rem(j)?,           // SRem
                139 => (i.checked_rem(j)? + j) % j, // SMod
                164 | 170 => (x == y).into(),       // LogicalEqual, IEqual
                165 | 171 => (x != y).into(),       // LogicalNotEqual, INotEqual
                166 | 197 => x | y,                 // LogicalOr, BitwiseOr
                167 | 199 => x & y,                 // LogicalAnd, BitwiseAnd
                172 => (x > y).into(),              // UGreaterThan
                173 => (i > j).into(),              // SGreaterThan
                174 => (x >= y).into(),             // UGreaterThanEqual
                175 => (i >= j).into(),             // SGreaterThanEqual
                176 => (x < y).into(),              // ULessThan
                177 => (i < j).into(),              // SLessThan
                178 => (x <= y).into(),             // ULessThanEqual
                179 => (i <= j).into(),             // SLessThanEqual
                194 => x >> shift?,                 // ShiftRightLogical
                195 => i >> shift?,                 // ShiftRightArithmetic
                196 => x << shift?,                 // ShiftLeftLogical
                198 => x ^ y,                       // BitwiseXor
                _ => return None,
            }
        }
        _ => return None,
    })
}
