//! What can be wrong with a call, and the warning that the developer sees for it.

mod flags;

pub use flags::ErrorFlags;
use wva_reflection::ViewportUniform;

pub const NO_ERROR: u32 = 0;
pub const INVALID_ENUM: u32 = 0x0500;
pub const INVALID_VALUE: u32 = 0x0501;
const INVALID_OPERATION: u32 = 0x0502;
const INVALID_FRAMEBUFFER_OPERATION: u32 = 0x0506;

/// An argument as the caller knows it, such as "the width of viewport 3".
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Argument {
    pub name: &'static str,
    pub viewport: Option<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BadCall {
    NotANumber(Argument),
    Negative(Argument, f64),
    NotFinite(Argument, f64),
    IndexTooLarge { name: &'static str, index: f64, limit: usize },
    RangeTooLarge { end: f64, limit: usize },
    ListedTwice(usize),
    ArrayTooShort { name: &'static str, given: usize, needed: usize },
    UnknownEnum { name: &'static str, value: u32, allowed: &'static str },
    ExtensionOff { value: u32, extension: &'static str },
    ProgramIsCapturing,
    NotAUniformName,
    NotDeclared,
    DeclaredWithOtherType(&'static str),
    TooManyViewportUniforms,
    NoFramebuffer,
    NoSuchAttachment { limit: u32 },
    NoSuchTexture,
    NoSuchLevel { level: i32, last: u32 },
    IncompleteFramebuffer,
}

impl BadCall {
    pub fn code(self) -> u32 {
        match self {
            Self::UnknownEnum { .. } | Self::ExtensionOff { .. } => INVALID_ENUM,
            Self::IncompleteFramebuffer => INVALID_FRAMEBUFFER_OPERATION,
            Self::ProgramIsCapturing
            | Self::NoFramebuffer
            | Self::NoSuchAttachment { .. }
            | Self::NotDeclared
            | Self::DeclaredWithOtherType(_)
            | Self::TooManyViewportUniforms => INVALID_OPERATION,
            _ => INVALID_VALUE,
        }
    }

    /// The warning for `call`. `float` prints a number as the caller's language does.
    pub fn describe(self, call: &str, float: fn(f64) -> String) -> String {
        let subject = |Argument { name, viewport }| match viewport {
            Some(index) => format!("{name} of viewport {index}"),
            None => name.to_owned(),
        };
        let reason = match self {
            Self::NotANumber(argument) => format!("{} is NaN; it must be a number", subject(argument)),
            Self::Negative(argument, value) => {
                format!("{} is {}; it must be at least 0", subject(argument), float(value))
            }
            Self::NotFinite(argument, value) => {
                format!("{} holds {}; its values must be finite as float32", subject(argument), float(value))
            }
            Self::IndexTooLarge { name, index, limit } => {
                format!("{name} is {}; it must be below MAX_VIEWPORTS ({limit})", float(index))
            }
            Self::RangeTooLarge { end, limit } => {
                format!("first + count is {}; it must be at most MAX_VIEWPORTS ({limit})", float(end))
            }
            Self::ListedTwice(index) => format!("viewport {index} is listed twice; each may be listed once"),
            Self::ArrayTooShort { name, given, needed } => {
                format!("{name} has {given} values from its offset on; it must have {needed}")
            }
            Self::UnknownEnum { name, value, allowed } => format!("{name} is {value:#06x}; it must be {allowed}"),
            Self::ExtensionOff { value, extension } => {
                format!("{value:#06x} needs a call of getExtension('{extension}') after install")
            }
            Self::ProgramIsCapturing => "transform feedback is using the program; end it first".to_owned(),
            Self::NotAUniformName => "the name must be one identifier that GLSL does not reserve".to_owned(),
            Self::NotDeclared => "the name is not declared; call declareViewportUniform first".to_owned(),
            Self::DeclaredWithOtherType(name) => format!("the name is already declared with the type {name}"),
            Self::TooManyViewportUniforms => {
                format!("the limit of {} viewport uniforms is reached", ViewportUniform::MAX_COUNT)
            }
            Self::NoFramebuffer => "no framebuffer object is bound to the target".to_owned(),
            Self::NoSuchAttachment { limit } => {
                format!("the attachment's number must be below MAX_COLOR_ATTACHMENTS ({limit})")
            }
            Self::NoSuchTexture => "the texture is deleted, has never been bound, or is another context's".to_owned(),
            Self::NoSuchLevel { level, last } => format!("level is {level}; it must be from 0 to {last}"),
            Self::IncompleteFramebuffer => "a layered framebuffer is incomplete; ask checkFramebufferStatus".to_owned(),
        };
        let code = match self.code() {
            INVALID_ENUM => "INVALID_ENUM",
            INVALID_VALUE => "INVALID_VALUE",
            INVALID_OPERATION => "INVALID_OPERATION",
            _ => "INVALID_FRAMEBUFFER_OPERATION",
        };
        format!("{code}: {call}: {reason}")
    }
}
