//! Which bytes of a pixel pack buffer `readPixels` writes.

use std::ops::Range;

/// The fields have the values of `PACK_ALIGNMENT` and its kin.
#[derive(Clone, Copy, Debug)]
pub struct PixelPack {
    pub alignment: u32,
    pub row_length: u32,
    pub skip_rows: u32,
    pub skip_pixels: u32,
}

/// `None` for a format or a type that WebGL2 does not have.
pub fn pixel_bytes(format: u32, pixel_type: u32) -> Option<u32> {
    let components = match format {
        // RED, ALPHA and RED_INTEGER; then RG, RGB and RGBA, each with its integer form.
        0x1903 | 0x1906 | 0x8D94 => 1,
        0x8227 | 0x8228 => 2,
        0x1907 | 0x8D98 => 3,
        0x1908 | 0x8D99 => 4,
        _ => return None,
    };
    Some(match pixel_type {
        // The types of one, two and four bytes for each component; then the packed types.
        0x1400 | 0x1401 => components,
        0x1402 | 0x1403 | 0x140B => 2 * components,
        0x1404..=0x1406 => 4 * components,
        0x8033 | 0x8034 | 0x8363 => 2,
        0x8368 | 0x8C3B | 0x8C3E => 4,
        _ => return None,
    })
}

impl PixelPack {
    /// The bytes of each row. They end with the first row that does not fit into `buffer_size`.
    pub fn rows(
        self,
        offset: u32,
        [width, height]: [u32; 2],
        pixel_bytes: u32,
        buffer_size: u32,
    ) -> impl Iterator<Item = Range<u32>> {
        let bytes = |pixels: u32| u64::from(pixels) * u64::from(pixel_bytes);
        let pitch = bytes(self.row_length.max(width)).next_multiple_of(self.alignment.max(1).into());
        let (first, length) = (u64::from(offset) + bytes(self.skip_pixels), bytes(width));
        (0..if width == 0 { 0 } else { height }).map_while(move |row| {
            let start = pitch.checked_mul(u64::from(self.skip_rows) + u64::from(row))?.checked_add(first)?;
            (start.saturating_add(length) <= buffer_size.into()).then(|| start as u32..(start + length) as u32)
        })
    }
}
