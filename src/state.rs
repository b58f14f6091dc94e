//! The viewport array as the application sees it, and the rules for changing it.
//!
//! Numbers arrive as JavaScript's doubles, so that NaN and negative indices can be told apart from 0.

use std::ops::Range;

use glam::Mat4;

use crate::error::{Argument, BadCall};
use crate::viewport_set::ViewportSet;

/// `VIEWPORT_BOUNDS_RANGE`: where a viewport's lower left corner may lie.
pub const BOUNDS_RANGE: [f32; 2] = [-32768.0, 32767.0];
pub const SCISSOR_TEST: u32 = 0x0C11;

/// The state of one index. Rectangles are `[x, y, width, height]`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Viewport {
    pub area: [f32; 4],
    pub scissor_box: [i32; 4],
    pub scissor_test: bool,
    pub depth_range: [f64; 2],
    /// Applied to `gl_Position` before clipping.
    pub transform: Mat4,
}

impl Viewport {
    pub fn scissor(&self) -> Option<[i32; 4]> {
        self.scissor_test.then_some(self.scissor_box)
    }

    pub fn has_transform(&self) -> bool {
        self.transform != Mat4::IDENTITY
    }

    /// Whether a primitive gives the same fragments in both.
    pub fn draws_like(&self, other: &Self) -> bool {
        self.area == other.area
            && self.scissor() == other.scissor()
            && self.depth_range == other.depth_range
            && self.transform == other.transform
    }

    /// The values of `property`, padded with zeros.
    pub fn get(&self, property: Property) -> [f64; 4] {
        match property {
            Property::Area => self.area.map(f64::from),
            Property::ScissorBox => self.scissor_box.map(f64::from),
            Property::DepthRange => [self.depth_range[0], self.depth_range[1], 0.0, 0.0],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Property {
    Area = 0x0BA2,
    ScissorBox = 0x0C10,
    DepthRange = 0x0B70,
}

impl Property {
    pub const ALL: [Self; 3] = [Self::Area, Self::ScissorBox, Self::DepthRange];

    pub fn from_pname(pname: u32) -> Result<Self, BadCall> {
        let unknown =
            BadCall::UnknownEnum { name: "pname", value: pname, allowed: "VIEWPORT, SCISSOR_BOX or DEPTH_RANGE" };
        Self::ALL.into_iter().find(|&property| property as u32 == pname).ok_or(unknown)
    }

    pub fn components(self) -> &'static [&'static str] {
        match self {
            Self::Area | Self::ScissorBox => &["x", "y", "width", "height"],
            Self::DepthRange => &["near", "far"],
        }
    }
}

/// The viewports that a call addresses, not yet validated.
#[derive(Clone, Copy, Debug)]
pub enum Selection {
    Index(f64),
    Range { first: f64, count: f64 },
}

impl Selection {
    fn validate(self, limit: usize) -> Result<Range<usize>, BadCall> {
        match self {
            Self::Index(index) => validate_index("index", index, limit).map(|index| index..index + 1),
            Self::Range { first, count } => match unsigned("first", first)? + unsigned("count", count)? {
                end if end <= limit as f64 => Ok(first as usize..end as usize),
                end => Err(BadCall::RangeTooLarge { end, limit }),
            },
        }
    }
}

fn validate_index(name: &'static str, index: f64, limit: usize) -> Result<usize, BadCall> {
    match unsigned(name, index)? {
        index if index < limit as f64 => Ok(index as usize),
        index => Err(BadCall::IndexTooLarge { name, index, limit }),
    }
}

fn validate_length<'a>(name: &'static str, values: &'a [f64], needed: usize) -> Result<&'a [f64], BadCall> {
    values.get(..needed).ok_or(BadCall::ArrayTooShort { name, given: values.len(), needed })
}

fn unsigned(name: &'static str, value: f64) -> Result<f64, BadCall> {
    validate_number(Argument { name, viewport: None }, value.trunc(), true)
}

fn validate_number(argument: Argument, value: f64, is_size: bool) -> Result<f64, BadCall> {
    if value.is_nan() {
        Err(BadCall::NotANumber(argument))
    } else if is_size && value < 0.0 {
        Err(BadCall::Negative(argument, value))
    } else {
        Ok(value)
    }
}

fn validate_switch(target: u32, index: f64, limit: usize) -> Result<usize, BadCall> {
    if target != SCISSOR_TEST {
        return Err(BadCall::UnknownEnum { name: "target", value: target, allowed: "SCISSOR_TEST" });
    }
    validate_index("index", index, limit)
}

pub struct State {
    viewports: Vec<Viewport>,
    broadcast: Option<ViewportSet>,
    max_size: [f32; 2],
    revision: u64,
}

impl State {
    /// `max_size` is the context's `MAX_VIEWPORT_DIMS`.
    pub fn new(viewport_count: usize, max_size: [f32; 2]) -> Self {
        assert!((1..=ViewportSet::CAPACITY).contains(&viewport_count));
        let initial = Viewport { depth_range: [0.0, 1.0], ..Viewport::default() };
        Self { viewports: vec![initial; viewport_count], broadcast: None, max_size, revision: 1 }
    }

    pub fn viewports(&self) -> &[Viewport] {
        &self.viewports
    }

    pub fn viewport_count(&self) -> usize {
        self.viewports.len()
    }

    /// The viewports to which every draw goes, if there is a broadcast.
    pub fn broadcast(&self) -> Option<ViewportSet> {
        self.broadcast
    }

    pub fn max_size(&self) -> [f32; 2] {
        self.max_size
    }

    /// Grows whenever a value of a viewport really changes. Never 0.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The indexed and array setters. One bad value rejects the whole call.
    pub fn set(&mut self, property: Property, selection: Selection, values: &[f64]) -> Result<(), BadCall> {
        let indices = selection.validate(self.viewport_count())?;
        let names = property.components();
        let values = validate_length("v", values, indices.len() * names.len())?;
        for (position, &value) in values.iter().enumerate() {
            let component = position % names.len();
            let argument = Argument { name: names[component], viewport: Some(indices.start + position / names.len()) };
            let value = if property == Property::ScissorBox { value.trunc() } else { value };
            validate_number(argument, value, component >= 2)?;
        }
        for (index, entry) in indices.zip(values.chunks(names.len())) {
            self.store(index, property, entry);
        }
        Ok(())
    }

    pub fn set_transforms(&mut self, selection: Selection, values: &[f64]) -> Result<(), BadCall> {
        let indices = selection.validate(self.viewport_count())?;
        let values = validate_length("matrices", values, indices.len() * 16)?;
        if let Some(position) = values.iter().position(|&value| !(value as f32).is_finite()) {
            let argument = Argument { name: "the matrix", viewport: Some(indices.start + position / 16) };
            return Err(BadCall::NotFinite(argument, values[position]));
        }
        for (index, matrix) in indices.zip(values.as_chunks::<16>().0) {
            let transform = Mat4::from_cols_array(&matrix.map(|value| value as f32));
            self.replace(index, Viewport { transform, ..self.viewports[index] });
        }
        Ok(())
    }

    /// `None` ends the broadcast.
    pub fn set_broadcast(&mut self, indices: Option<&[f64]>) -> Result<(), BadCall> {
        let mut listed = ViewportSet::default();
        for &index in indices.unwrap_or_default() {
            let index = validate_index("an index", index, self.viewport_count())?;
            if listed.contains(index) {
                return Err(BadCall::ListedTwice(index));
            }
            listed = listed.with(index);
        }
        self.broadcast = indices.and(Some(listed));
        Ok(())
    }

    /// `viewport`, `scissor` and `depthRange`. Returns false, and changes nothing, where WebGL rejects the call.
    pub fn set_all(&mut self, property: Property, entry: [f64; 4]) -> bool {
        let rejected = match property {
            Property::DepthRange => entry[0] > entry[1],
            Property::Area | Property::ScissorBox => entry[2] < 0.0 || entry[3] < 0.0,
        };
        if !rejected {
            // WebGL's own `depthRange` lets NaN through.
            let entry = entry.map(|value| if value.is_nan() { 0.0 } else { value });
            (0..self.viewport_count()).for_each(|index| self.store(index, property, &entry));
        }
        !rejected
    }

    pub fn get(&self, property: Property, index: f64) -> Result<[f64; 4], BadCall> {
        Ok(self.viewports[validate_index("index", index, self.viewport_count())?].get(property))
    }

    pub fn set_enabled(&mut self, target: u32, index: f64, scissor_test: bool) -> Result<(), BadCall> {
        let index = validate_switch(target, index, self.viewport_count())?;
        self.replace(index, Viewport { scissor_test, ..self.viewports[index] });
        Ok(())
    }

    pub fn set_all_scissor_tests(&mut self, scissor_test: bool) {
        for index in 0..self.viewport_count() {
            self.replace(index, Viewport { scissor_test, ..self.viewports[index] });
        }
    }

    pub fn is_enabled(&self, target: u32, index: f64) -> Result<bool, BadCall> {
        Ok(self.viewports[validate_switch(target, index, self.viewport_count())?].scissor_test)
    }

    fn store(&mut self, index: usize, property: Property, entry: &[f64]) {
        let mut viewport = self.viewports[index];
        match property {
            Property::Area => {
                let corner = |axis: usize| (entry[axis] as f32).clamp(BOUNDS_RANGE[0], BOUNDS_RANGE[1]);
                let size = |axis: usize| (entry[axis + 2] as f32).min(self.max_size[axis]);
                viewport.area = [corner(0), corner(1), size(0), size(1)];
            }
            Property::ScissorBox => viewport.scissor_box = std::array::from_fn(|i| entry[i] as i32),
            Property::DepthRange => viewport.depth_range = std::array::from_fn(|i| entry[i].clamp(0.0, 1.0)),
        }
        self.replace(index, viewport);
    }

    fn replace(&mut self, index: usize, viewport: Viewport) {
        self.revision += u64::from(self.viewports[index] != viewport);
        self.viewports[index] = viewport;
    }
}
