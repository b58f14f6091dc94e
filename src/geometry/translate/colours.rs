//! Gives each output of a fragment shader its location, which is the number of its draw buffer.

use std::cmp::Reverse;
use std::ops::Range;

use wva_language::{Error, Outcome, Shader, Storage, Type, Variable};

use crate::options::Options;

/// An output that goes to draw buffers.
pub struct Colour<'a> {
    pub variable: &'a Variable,
    /// The type of the real output.
    pub ty: Type,
    pub locations: Range<u32>,
}

fn outputs(fragment: &Shader) -> impl Iterator<Item = &Variable> {
    fragment.variables.iter().filter(|output| match &*output.name {
        "gl_FragColor" | "gl_FragData" => output.is_used,
        _ => output.storage == Storage::Out && !output.is_built_in(),
    })
}

pub fn are_written(fragment: &Shader) -> bool {
    outputs(fragment).any(|output| output.is_used)
}

/// An array may also be bound by the name of its first element. The later binding counts.
fn binding(output: &Variable, bound: &[(String, u32)]) -> Option<u32> {
    let is_own = |name: &str| match name.strip_prefix(&*output.name) {
        Some("") => true,
        Some("[0]") => output.ty.length.is_some(),
        _ => false,
    };
    Some(bound.iter().rfind(|(name, _)| is_own(name))?.1)
}

/// Whether a binding moves an output away from location 0, where GLSL ES puts one that has no `layout`.
pub fn any_is_moved(fragment: &Shader, bound: &[(String, u32)]) -> bool {
    outputs(fragment).any(|output| output.qualities.location.is_none() && binding(output, bound) > Some(0))
}

impl<'a> Colour<'a> {
    fn at(variable: &'a Variable, first: u32) -> Self {
        let ty = match variable.extent.used_length {
            length @ 1.. if variable.is_built_in() => variable.ty.array(length),
            _ => variable.ty,
        };
        Self { variable, ty, locations: first..first.saturating_add(ty.length.unwrap_or(1)) }
    }

    fn overlaps(&self, other: &Self) -> bool {
        self.locations.start < other.locations.end && other.locations.start < self.locations.end
    }

    fn refuse<T>(&self, message: &str) -> Outcome<T> {
        Error::about(self.variable.line, &self.variable.name, message)
    }
}

/// Places the outputs that have a `layout` or a binding, and returns the others too.
fn place_given<'a>(fragment: &'a Shader, options: Options) -> Outcome<(Vec<Colour<'a>>, Vec<&'a Variable>)> {
    let (mut placed, mut others, limit) = (Vec::new(), Vec::new(), options.limits.draw_buffers);
    for output in outputs(fragment) {
        let Some(first) = output.qualities.location.or_else(|| binding(output, options.bound_colours)) else {
            others.push(output);
            continue;
        };
        let colour = Colour::at(output, first);
        if colour.locations.end > limit {
            return colour.refuse(&format!("from location {first}, it does not fit into the {limit} draw buffers"));
        }
        if let Some(other) = placed.iter().find(|other| colour.overlaps(other)) {
            let shared = first.max(other.locations.start);
            return colour.refuse(&format!("it shares location {shared} with the output '{}'", other.variable.name));
        }
        placed.push(colour);
    }
    Ok((placed, others))
}

/// Each output takes the first locations that are free.
fn place_freely<'a>(placed: &mut Vec<Colour<'a>>, outputs: &[&'a Variable], limit: u32) -> Outcome<()> {
    for output in outputs {
        let fits = |own: &Colour| own.locations.end <= limit && !placed.iter().any(|other| own.overlaps(other));
        let Some(colour) = (0..limit).map(|first| Colour::at(output, first)).find(fits) else {
            let message = format!("the {limit} draw buffers have no room left for it");
            return Error::about(output.line, &output.name, &message);
        };
        placed.push(colour);
    }
    Ok(())
}

/// The outputs, in the order of their declarations.
pub fn place<'a>(fragment: &'a Shader, options: Options) -> Outcome<Vec<Colour<'a>>> {
    let (mut placed, mut others) = place_given(fragment, options)?;
    let (given, limit) = (placed.len(), options.limits.draw_buffers);
    // Desktop drivers assign the free locations in order. Where that leaves an array no room, the longest go first.
    if place_freely(&mut placed, &others, limit).is_err() {
        placed.truncate(given);
        others.sort_by_key(|output| Reverse(Colour::at(output, 0).locations.end));
        place_freely(&mut placed, &others, limit)?;
    }
    placed.sort_by_key(|colour| colour.variable.index);
    Ok(placed)
}

/// Bindings that give a later link the same locations.
pub fn to_bindings(colours: &[Colour]) -> Vec<(String, u32)> {
    colours.iter().map(|colour| (colour.variable.name.to_string(), colour.locations.start)).collect()
}
