//! The provoking vertex convention: which vertex of a primitive gives the flat varyings their values.

use wva_boundary::RawContext;

pub const PROVOKING_VERTEX: u32 = 0x8E4F;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Convention {
    First = 0x8E4D,
    #[default]
    Last = 0x8E4E,
}

impl Convention {
    pub fn from_enum(value: u32) -> Option<Self> {
        [Self::First, Self::Last].into_iter().find(|&convention| convention as u32 == value)
    }
}

/// The convention that the application has set, and the one that the browser has.
#[derive(Clone, Copy, Default)]
pub struct Conventions {
    pub application: Convention,
    pub real: Convention,
}

/// Queries the browser's convention. The extension must be enabled.
pub fn real_convention(gl: &RawContext) -> Convention {
    Convention::from_enum(gl.number(PROVOKING_VERTEX)).unwrap_or_default()
}
