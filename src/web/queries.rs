//! Answers queries from the application's state, because the browser's real state differs from it after a draw.

use js_sys::{Float32Array, Float64Array, Int32Array};
use wasm_bindgen::prelude::*;
use wva_boundary::{Gl, RawContext};
use wva_context::{Extension, PROVOKING_VERTEX};
use wva_state::error::BadCall;
use wva_state::{BOUNDS_RANGE, Property, State};

use super::parts::Parts;

const MAX_VIEWPORTS: u32 = 0x825B;
const VIEWPORT_SUBPIXEL_BITS: u32 = 0x825C;
const VIEWPORT_BOUNDS_RANGE: u32 = 0x825D;
const LAYER_PROVOKING_VERTEX: u32 = 0x825E;
const VIEWPORT_INDEX_PROVOKING_VERTEX: u32 = 0x825F;
const UNDEFINED_VERTEX: u32 = 0x8260;

/// A viewport's position is a float32, which has 9 fraction bits left at the ends of the bounds range.
const MAX_SUBPIXEL_BITS: f64 = 8.0;

#[wasm_bindgen]
#[derive(Clone, Copy)]
pub enum ArrayType {
    Float,
    Double,
    Integer,
}

fn typed_array(kind: ArrayType, values: &[f64]) -> JsValue {
    match kind {
        ArrayType::Double => Float64Array::from(values).into(),
        ArrayType::Float => Float32Array::new(&Float64Array::from(values)).into(),
        ArrayType::Integer => {
            let rounded: Vec<f64> = values.iter().map(|value| value.round()).collect();
            Int32Array::new(&Float64Array::from(&rounded[..])).into()
        }
    }
}

fn answer(kind: ArrayType, property: Property, values: [f64; 4]) -> JsValue {
    typed_array(kind, &values[..property.components().len()])
}

/// `getFloati_v` and its siblings.
pub fn indexed(state: &State, kind: ArrayType, pname: u32, index: f64) -> Result<JsValue, BadCall> {
    let property = Property::from_pname(pname)?;
    Ok(answer(kind, property, state.get(property, index)?))
}

/// The type of `getIndexedParameter`'s answer. `None` leaves that to the browser.
pub fn indexed_type(pname: u32) -> Option<ArrayType> {
    let property = Property::from_pname(pname).ok()?;
    Some(if property == Property::ScissorBox { ArrayType::Integer } else { ArrayType::Float })
}

/// To the application, the binding point that we use is empty. `undefined` leaves the answer to the browser.
pub fn uniform_buffer(parts: &Parts, pname: u32, index: f64) -> JsValue {
    match pname {
        _ if parts.context.tables.point().map(f64::from) != Some(index.trunc()) => JsValue::UNDEFINED,
        Gl::UNIFORM_BUFFER_BINDING => JsValue::NULL,
        Gl::UNIFORM_BUFFER_START | Gl::UNIFORM_BUFFER_SIZE => 0.into(),
        _ => JsValue::UNDEFINED,
    }
}

/// `None` leaves the answer to the browser.
pub fn is_enabled(parts: &Parts, capability: u32) -> Option<bool> {
    match capability {
        Gl::SCISSOR_TEST => Some(parts.state.viewports()[0].scissor_test),
        _ => parts.draws.device.is_application_clip_distance_enabled(capability),
    }
}

/// `undefined` leaves the answer to the browser.
pub fn parameter(gl: &RawContext, parts: &Parts, pname: u32) -> JsValue {
    if let Ok(property) = Property::from_pname(pname) {
        let kind = if property == Property::DepthRange { ArrayType::Float } else { ArrayType::Integer };
        return answer(kind, property, parts.state.viewports()[0].get(property));
    }
    match pname {
        Gl::DRAW_FRAMEBUFFER_BINDING => parts.layers.application_framebuffer(gl).into(),
        MAX_VIEWPORTS => (parts.state.viewport_count() as u32).into(),
        VIEWPORT_SUBPIXEL_BITS => {
            gl.parameter(Gl::SUBPIXEL_BITS).as_f64().map(|bits| bits.min(MAX_SUBPIXEL_BITS)).into()
        }
        VIEWPORT_BOUNDS_RANGE => typed_array(ArrayType::Float, &BOUNDS_RANGE.map(f64::from)),
        LAYER_PROVOKING_VERTEX | VIEWPORT_INDEX_PROVOKING_VERTEX => UNDEFINED_VERTEX.into(),
        PROVOKING_VERTEX if parts.context.extensions.is_on(Extension::ProvokingVertex) => {
            (parts.context.extensions.conventions().application as u32).into()
        }
        _ => is_enabled(parts, pname).into(),
    }
}
