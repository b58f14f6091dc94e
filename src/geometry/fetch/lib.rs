//! What a shader needs to fetch its own vertices, as plain values: primitives, formats, and places in a texture.

mod array;
mod atlas;
mod atlases;
mod batches;
mod corners;
mod pixel_pack;
mod range_set;
mod texture_layout;
mod topology;

pub use array::Array;
pub use atlas::{Atlas, Source, Span};
pub use atlases::Atlases;
pub use batches::{Batch, MAX_INSTANCES, batches};
pub use corners::{CornerList, IndexRange, Order};
pub use pixel_pack::{PixelPack, pixel_bytes};
pub use range_set::RangeSet;
pub use texture_layout::{Rectangle, TextureLayout};
pub use topology::Mode;
