//! Checks that no output carries a value from one iteration of a loop into the next.
//!
//! GLSL leaves outputs undefined after `EmitVertex`. But drivers keep them, and shaders count on that.

use wva_language::{Expression, ExpressionKind, Name, Shader};

/// How often code runs in one invocation.
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub enum Frequency {
    #[default]
    Once,
    EachCopy,
    EachCorner,
}

/// An output, or a part of one.
#[derive(Clone, PartialEq)]
pub struct Place {
    pub variable: usize,
    steps: Vec<Name>,
}

impl Place {
    /// `None` unless `expression` names the same part every time that it runs.
    pub fn of(shader: &Shader, expression: &Expression) -> Option<Self> {
        let step = match &expression.form {
            ExpressionKind::Variable(variable) => return Some(Self { variable: *variable, steps: Vec::new() }),
            ExpressionKind::Field(name) => name.clone(),
            ExpressionKind::Index => shader.integer(&expression.operands[1])?.to_string().into(),
            _ => return None,
        };
        let mut place = Self::of(shader, &expression.operands[0])?;
        place.steps.push(step);
        Some(place)
    }

    fn contains(&self, part: &Self) -> bool {
        self.variable == part.variable && part.steps.starts_with(&self.steps)
    }
}

/// Writes to outputs, each with the frequency of the code that made it.
pub type Writes = Vec<(Frequency, Place)>;

#[derive(Default)]
pub struct Outputs {
    /// The writes that every path to this point has made.
    pub definite: Writes,
    possible: Writes,
}

impl Outputs {
    pub fn write(&mut self, frequency: Frequency, place: Place) {
        self.definite.push((frequency, place.clone()));
        self.possible.push((frequency, place));
    }

    pub fn write_count(&self) -> usize {
        self.possible.len()
    }

    /// Whether the current iteration of the loop at `frequency` has definitely written `place`.
    pub fn is_written_this_iteration(&self, frequency: Frequency, place: &Place) -> bool {
        frequency == Frequency::Once
            || self.definite.iter().any(|(own, whole)| *own >= frequency && whole.contains(place))
    }

    pub fn are_all_written_this_iteration(&self) -> bool {
        self.possible.iter().all(|(frequency, place)| self.is_written_this_iteration(*frequency, place))
    }
}
