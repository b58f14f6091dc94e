//! What a shader needs to fetch its own vertices, as plain values: primitives, formats, and places in a texture.

mod array;
mod atlas;
mod batches;
mod corners;
mod topology;

pub use array::Array;
pub use atlas::{Atlas, Rectangle};
pub use batches::{Batch, MAX_INSTANCES, batches};
pub use corners::{CornerList, CornerLists, IndexRange};
pub use topology::Mode;
