//! The viewport array as the application sees it, and the rules for changing it.

mod destination;
pub mod error;
mod validation;
mod viewport;
mod viewport_set;
mod viewport_uniforms;

use glam::Mat4;
use wva_cull::Bounds;

use crate::error::{Argument, BadCall};
pub use destination::Destination;
pub use validation::{SCISSOR_TEST, Selection, validate_bounds};
use validation::{validate_capability, validate_index, validate_length, validate_number};
pub use viewport::{Property, Viewport};
pub use viewport_set::ViewportSet;
pub use viewport_uniforms::ViewportUniforms;

/// `VIEWPORT_BOUNDS_RANGE`: where a viewport's lower left corner may lie.
pub const BOUNDS_RANGE: [f32; 2] = [-32768.0, 32767.0];

#[derive(Clone)]
pub struct State {
    pub uniforms: ViewportUniforms,
    viewports: Vec<Viewport>,
    broadcast: Option<ViewportSet>,
    /// `Some` if the broadcast is a stage's, which is hidden from the application.
    stage_destination: Option<Destination>,
    viewports_to_plan: ViewportSet,
    /// The view-projection matrices, up to the highest index that was set. A matrix of zeros culls nothing.
    frusta: Vec<[f64; 16]>,
    frusta_generation: u64,
    bounds: Option<Bounds>,
    max_size: [f32; 2],
    generation: u64,
}

impl State {
    /// `max_size` is the context's `MAX_VIEWPORT_DIMS`.
    pub fn new(viewport_count: usize, max_size: [f32; 2]) -> Self {
        assert!((1..=ViewportSet::CAPACITY).contains(&viewport_count));
        let initial = Viewport { depth_range: [0.0, 1.0], ..Viewport::default() };
        Self {
            uniforms: ViewportUniforms::new(viewport_count),
            viewports: vec![initial; viewport_count],
            broadcast: None,
            stage_destination: None,
            viewports_to_plan: ViewportSet::default(),
            frusta: Vec::new(),
            frusta_generation: 0,
            bounds: None,
            max_size,
            generation: 0,
        }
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

    pub fn is_application_broadcasting(&self) -> bool {
        self.broadcast.is_some() && self.stage_destination.is_none()
    }

    /// The number of viewports to which a stage broadcasts, or 0.
    pub fn stage_copies(&self) -> usize {
        self.broadcast.filter(|_| self.stage_destination.is_some()).map_or(0, ViewportSet::count)
    }

    pub fn destination(&self) -> Destination {
        self.stage_destination.unwrap_or_default()
    }

    /// A copy in which each index has the viewport that `viewport_at` gives.
    pub fn with_viewports(&self, viewport_at: impl Fn(usize) -> Viewport) -> Self {
        let mut copy = self.clone();
        copy.viewports.iter_mut().enumerate().for_each(|(index, viewport)| *viewport = viewport_at(index));
        copy
    }

    /// The viewports that a broadcast's plan must cover: every one that a broadcast has listed since any viewport last
    /// changed. One plan serves them all, so the list can change with each draw. It is `None` outside a broadcast.
    pub fn viewports_to_plan(&self) -> Option<ViewportSet> {
        self.broadcast.and(Some(self.viewports_to_plan))
    }

    pub fn has_frusta(&self) -> bool {
        !self.frusta.is_empty()
    }

    pub fn frusta(&self) -> &[[f64; 16]] {
        &self.frusta
    }

    /// Increases whenever a frustum gets a different value.
    pub fn frusta_generation(&self) -> u64 {
        self.frusta_generation
    }

    /// The world-space box around the next draws, if the application has given one.
    pub fn bounds(&self) -> Option<&Bounds> {
        self.bounds.as_ref()
    }

    pub fn set_bounds(&mut self, bounds: Option<Bounds>) {
        self.bounds = bounds;
    }

    pub fn max_size(&self) -> [f32; 2] {
        self.max_size
    }

    /// Increases whenever any state of a viewport gets a different value.
    pub fn generation(&self) -> u64 {
        self.generation
    }

    /// Implements the indexed and array setters. One bad value rejects the whole call.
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

    /// Validates the whole call, and then gives each viewport's index with its matrix.
    fn validate_matrices<'a>(
        &self,
        selection: Selection,
        values: &'a [f64],
    ) -> Result<impl Iterator<Item = (usize, &'a [f64; 16])> + use<'a>, BadCall> {
        let indices = selection.validate(self.viewport_count())?;
        let values = validate_length("matrices", values, indices.len() * 16)?;
        if let Some(position) = values.iter().position(|&value| !(value as f32).is_finite()) {
            let argument = Argument { name: "the matrix", viewport: Some(indices.start + position / 16) };
            return Err(BadCall::NotFinite(argument, values[position]));
        }
        Ok(indices.zip(values.as_chunks().0))
    }

    pub fn set_transforms(&mut self, selection: Selection, values: &[f64]) -> Result<(), BadCall> {
        for (index, matrix) in self.validate_matrices(selection, values)? {
            let transform = Mat4::from_cols_array(&matrix.map(|value| value as f32));
            self.replace(index, Viewport { transform, ..self.viewports[index] });
        }
        Ok(())
    }

    pub fn set_layers(&mut self, selection: Selection, values: &[f64]) -> Result<(), BadCall> {
        let indices = selection.validate(self.viewport_count())?;
        let values = validate_length("layers", values, indices.len())?;
        for (index, layer) in indices.clone().zip(values) {
            validate_number(Argument { name: "the layer", viewport: Some(index) }, layer.trunc(), true)?;
        }
        for (index, &layer) in indices.zip(values) {
            self.replace(index, Viewport { layer: layer as u32, ..self.viewports[index] });
        }
        Ok(())
    }

    pub fn set_frusta(&mut self, selection: Selection, values: &[f64]) -> Result<(), BadCall> {
        for (index, matrix) in self.validate_matrices(selection, values)? {
            if self.frusta.get(index) != Some(matrix) {
                self.frusta.resize(self.frusta.len().max(index + 1), [0.0; 16]);
                self.frusta[index] = *matrix;
                self.frusta_generation += 1;
            }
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
        self.start_broadcast(indices.and(Some(listed)));
        Ok(())
    }

    /// `listed` must hold only viewports that exist.
    pub fn start_broadcast(&mut self, listed: Option<ViewportSet>) {
        (self.broadcast, self.stage_destination, self.bounds) = (listed, None, None);
        self.viewports_to_plan = self.viewports_to_plan.union(listed.unwrap_or_default());
    }

    /// Starts a broadcast that makes this many `copies`, or ends the broadcast for 0.
    pub fn start_stage_broadcast(&mut self, copies: usize, destination: Destination) {
        self.start_broadcast((copies > 0).then(|| ViewportSet::below(copies)));
        self.stage_destination = (copies > 0).then_some(destination);
    }

    /// Implements `viewport`, `scissor` and `depthRange`. If WebGL rejects the call, it changes nothing and returns
    /// false.
    pub fn set_all(&mut self, property: Property, entry: [f64; 4]) -> bool {
        let rejected = match property {
            Property::DepthRange => entry[0] > entry[1],
            Property::Viewport | Property::ScissorBox => entry[2] < 0.0 || entry[3] < 0.0,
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
        let index = validate_capability(target, index, self.viewport_count())?;
        self.replace(index, Viewport { scissor_test, ..self.viewports[index] });
        Ok(())
    }

    pub fn set_all_scissor_tests(&mut self, scissor_test: bool) {
        for index in 0..self.viewport_count() {
            self.replace(index, Viewport { scissor_test, ..self.viewports[index] });
        }
    }

    pub fn is_enabled(&self, target: u32, index: f64) -> Result<bool, BadCall> {
        Ok(self.viewports[validate_capability(target, index, self.viewport_count())?].scissor_test)
    }

    fn store(&mut self, index: usize, property: Property, entry: &[f64]) {
        let mut viewport = self.viewports[index];
        match property {
            Property::Viewport => {
                let corner = |axis: usize| (entry[axis] as f32).clamp(BOUNDS_RANGE[0], BOUNDS_RANGE[1]);
                let size = |axis: usize| (entry[axis + 2] as f32).min(self.max_size[axis]);
                viewport.rect = [corner(0), corner(1), size(0), size(1)];
            }
            Property::ScissorBox => viewport.scissor_box = std::array::from_fn(|i| entry[i] as i32),
            Property::DepthRange => viewport.depth_range = std::array::from_fn(|i| entry[i].clamp(0.0, 1.0)),
        }
        self.replace(index, viewport);
    }

    fn replace(&mut self, index: usize, viewport: Viewport) {
        if self.viewports[index] != viewport {
            self.generation += 1;
            self.viewports_to_plan = self.broadcast.unwrap_or_default();
        }
        self.viewports[index] = viewport;
    }
}
