//! Checks a call's arguments.
//!
//! Numbers arrive as JavaScript's doubles, so that NaN and negative indices can be told apart from 0.

use std::ops::Range;

use wva_cull::Bounds;

use crate::error::{Argument, BadCall};

pub const SCISSOR_TEST: u32 = 0x0C11;

/// The viewports that a call addresses, not yet validated.
#[derive(Clone, Copy, Debug)]
pub enum Selection {
    Index(f64),
    Range { first: f64, count: f64 },
}

impl Selection {
    pub(super) fn validate(self, limit: usize) -> Result<Range<usize>, BadCall> {
        match self {
            Self::Index(index) => validate_index("index", index, limit).map(|index| index..index + 1),
            Self::Range { first, count } => match unsigned("first", first)? + unsigned("count", count)? {
                end if end <= limit as f64 => Ok(first as usize..end as usize),
                end => Err(BadCall::RangeTooLarge { end, limit }),
            },
        }
    }
}

pub(super) fn validate_index(name: &'static str, index: f64, limit: usize) -> Result<usize, BadCall> {
    match unsigned(name, index)? {
        index if index < limit as f64 => Ok(index as usize),
        index => Err(BadCall::IndexTooLarge { name, index, limit }),
    }
}

pub(super) fn validate_length<'a>(name: &'static str, values: &'a [f64], needed: usize) -> Result<&'a [f64], BadCall> {
    values.get(..needed).ok_or(BadCall::ArrayTooShort { name, given: values.len(), needed })
}

/// `values` are the first six of the caller's array, and `given` is that array's length.
pub fn validate_bounds(values: [f64; 6], given: usize) -> Result<Bounds, BadCall> {
    if given < values.len() {
        return Err(BadCall::ArrayTooShort { name: "bounds", given, needed: values.len() });
    }
    Bounds::new(values).ok_or(BadCall::NotANumber(Argument { name: "a bound", viewport: None }))
}

fn unsigned(name: &'static str, value: f64) -> Result<f64, BadCall> {
    validate_number(Argument { name, viewport: None }, value.trunc(), true)
}

pub(super) fn validate_number(argument: Argument, value: f64, is_size: bool) -> Result<f64, BadCall> {
    if value.is_nan() {
        Err(BadCall::NotANumber(argument))
    } else if is_size && value < 0.0 {
        Err(BadCall::Negative(argument, value))
    } else {
        Ok(value)
    }
}

pub(super) fn validate_capability(target: u32, index: f64, limit: usize) -> Result<usize, BadCall> {
    if target != SCISSOR_TEST {
        return Err(BadCall::UnknownEnum { name: "target", value: target, allowed: "SCISSOR_TEST" });
    }
    validate_index("index", index, limit)
}
