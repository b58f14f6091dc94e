//! A stage's subroutines, as the application sees them.

use crate::Name;

/// A function that subroutine uniforms can select.
#[derive(Clone, Debug)]
pub struct Subroutine {
    pub name: Name,
    /// The index by which the application selects it.
    pub index: u32,
}

#[derive(Clone, Debug)]
pub struct SubroutineUniform {
    pub name: Name,
    pub variable: usize,
    /// The elements of an array take consecutive locations.
    pub location: u32,
    pub length: Option<u32>,
    /// The indices of the subroutines that it can select. There is at least one in a stage that links.
    pub compatible: Vec<u32>,
}

/// What the application can ask of one stage's subroutines.
#[derive(Clone, Debug, Default)]
pub struct Subroutines {
    pub functions: Vec<Subroutine>,
    pub uniforms: Vec<SubroutineUniform>,
}

impl SubroutineUniform {
    pub fn locations(&self) -> std::ops::Range<u32> {
        self.location..self.location + self.length.unwrap_or(1)
    }
}

impl Subroutines {
    pub fn location_count(&self) -> u32 {
        self.uniforms.iter().map(|uniform| uniform.locations().end).max().unwrap_or(0)
    }
}
