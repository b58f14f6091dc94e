//! Exports that answer from the application's state, which the browser's differs from after a draw.

use js_sys::{Float32Array, Float64Array, Int32Array, JsString};
use wasm_bindgen::prelude::*;

use crate::state::{BOUNDS_RANGE, Property};
use crate::web::{Core, Gl, Host};

const MAX_VIEWPORTS: u32 = 0x825B;
const VIEWPORT_SUBPIXEL_BITS: u32 = 0x825C;
const VIEWPORT_BOUNDS_RANGE: u32 = 0x825D;
const VIEWPORT_INDEX_PROVOKING_VERTEX: u32 = 0x825F;
const UNDEFINED_VERTEX: u32 = 0x8260;

/// A viewport is placed in float32, which has 9 bits of fraction left at the ends of the bounds range.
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

#[wasm_bindgen]
impl Core {
    /// `getFloati_v` and its siblings. `null` for a bad call.
    pub fn get(&mut self, gl: &Host, call: &JsString, kind: ArrayType, pname: u32, index: f64) -> JsValue {
        let result = Property::from_pname(pname)
            .and_then(|property| Ok(answer(kind, property, self.state.get(property, index)?)));
        self.reporter.check(gl, call, result).unwrap_or(JsValue::NULL)
    }

    #[wasm_bindgen(js_name = isEnabledAt)]
    pub fn is_enabled_at(&mut self, gl: &Host, call: &JsString, target: u32, index: f64) -> bool {
        self.reporter.check(gl, call, self.state.is_enabled(target, index)).unwrap_or(false)
    }

    /// `undefined` leaves the answer to the browser.
    #[wasm_bindgen(js_name = isEnabled)]
    pub fn is_enabled(&self, capability: u32) -> Option<bool> {
        match capability {
            Gl::SCISSOR_TEST => Some(self.state.viewports()[0].scissor_test),
            _ => self.device.is_own_clip_distance_enabled(capability),
        }
    }

    /// `undefined` leaves the answer to the browser.
    #[wasm_bindgen(js_name = getParameter)]
    pub fn get_parameter(&self, gl: &Host, pname: u32) -> JsValue {
        if let Ok(property) = Property::from_pname(pname) {
            let kind = if property == Property::DepthRange { ArrayType::Float } else { ArrayType::Integer };
            return answer(kind, property, self.state.viewports()[0].get(property));
        }
        match pname {
            MAX_VIEWPORTS => (self.state.viewport_count() as u32).into(),
            VIEWPORT_SUBPIXEL_BITS => {
                gl.parameter(Gl::SUBPIXEL_BITS).as_f64().map(|bits| bits.min(MAX_SUBPIXEL_BITS)).into()
            }
            VIEWPORT_BOUNDS_RANGE => typed_array(ArrayType::Float, &BOUNDS_RANGE.map(f64::from)),
            VIEWPORT_INDEX_PROVOKING_VERTEX => UNDEFINED_VERTEX.into(),
            _ => self.is_enabled(pname).into(),
        }
    }

    /// `undefined` leaves the answer to the browser.
    #[wasm_bindgen(js_name = getIndexedParameter)]
    pub fn get_indexed_parameter(&mut self, gl: &Host, call: &JsString, pname: u32, index: f64) -> JsValue {
        match Property::from_pname(pname) {
            Ok(Property::ScissorBox) => self.get(gl, call, ArrayType::Integer, pname, index),
            Ok(_) => self.get(gl, call, ArrayType::Float, pname, index),
            Err(_) => JsValue::UNDEFINED,
        }
    }

    #[wasm_bindgen(js_name = getError)]
    pub fn get_error(&mut self, from_browser: u32) -> u32 {
        self.reporter.flags.take(from_browser)
    }
}
