//! The real attributes. GLSL ES has no arrays of them, so each element becomes one, at the next location.

use wva_language::{Error, Name, Outcome, Scalar, Shader, Storage, Type, Variable};

use crate::added_uniforms::STATE_UNIFORM;
use crate::options::Options;
use crate::print::{Names, Namespace, Output, PublicNames, layout, mangle};

/// A real attribute, as a draw that fetches needs to know it.
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    pub name: Name,
    pub scalar: Scalar,
    /// Each column takes a location, and two vectors of `DRAW_UNIFORM`.
    pub columns: u32,
}

/// What the application can ask of an array. Its first element is the real attribute of the array's name.
#[derive(Clone, Debug, PartialEq)]
pub struct AttributeArray {
    pub name: Name,
    /// The location of each element.
    pub locations: Vec<u32>,
}

pub struct Element<'a> {
    variable: &'a Variable,
    /// The plain variable, or the element of one, that the vertex shader reads.
    pub target: String,
    pub name: String,
    /// What to read for it.
    pub source: String,
    pub ty: Type,
    location: Option<u32>,
}

/// An unused attribute is left out, because its type may be one that only desktop GLSL allows.
fn used(vertex: &Shader) -> impl Iterator<Item = &Variable> {
    vertex.declared(Storage::In).filter(|attribute| attribute.is_used)
}

/// The location of each used attribute, where that is not left to the browser. The browser cannot keep the elements
/// of an array together, so with one we choose for all.
fn locations(vertex: &Shader, options: Options) -> Outcome<Vec<Option<u32>>> {
    let given = |attribute: &Variable| {
        let is_own = |(name, _): &&(String, u32)| *name.strip_suffix("[0]").unwrap_or(name) == *attribute.name;
        attribute.qualities.location.or_else(|| Some(options.bound.iter().rfind(is_own)?.1))
    };
    if used(vertex).all(|attribute| attribute.ty.length.is_none()) {
        return Ok(used(vertex).map(given).collect());
    }
    let limit = options.limits.vertex_attribs;
    let range = |attribute: &Variable, first: u32| first..first.saturating_add(vertex.locations(attribute.ty));
    let mut taken: Vec<_> = used(vertex).filter_map(|each| Some(range(each, given(each)?))).collect();
    let place = |attribute: &Variable| {
        let is_free =
            |&first: &u32| taken.iter().all(|other| other.end <= first || range(attribute, first).end <= other.start);
        match given(attribute).or_else(|| (0..limit).find(is_free)).map(|first| range(attribute, first)) {
            Some(own) if own.end <= limit => {
                taken.push(own.clone());
                Ok(Some(own.start))
            }
            _ => Error::about(attribute.line, &attribute.name, &format!("attributes have {limit} locations at most")),
        }
    };
    used(vertex).map(place).collect()
}

pub struct Attributes<'a>(pub Vec<Element<'a>>);

impl<'a> Attributes<'a> {
    pub fn of(vertex: &'a Shader, public: &PublicNames, options: Options) -> Outcome<Self> {
        let mut elements = Vec::new();
        for (variable, first) in used(vertex).zip(locations(vertex, options)?) {
            let (ty, first_name) = (variable.ty.element(), public.real(Namespace::Attribute, &variable.name));
            for at in 0..variable.ty.length.unwrap_or(1) {
                let subscript = variable.ty.length.map(|_| format!("[{at}]")).unwrap_or_default();
                let name = match at {
                    0 => first_name.clone(),
                    _ => mangle(format_args!("7{at}"), &variable.name),
                };
                // A driver lists the array by its first element, so that must seem to be read whenever another is.
                let source =
                    if at == 0 { name.clone() } else { format!("({STATE_UNIFORM}.x == 0 ? {name} : {first_name})") };
                let (target, location) = (
                    Names(vertex).variable(variable) + &subscript,
                    first.map(|first| first + at * vertex.locations(ty)),
                );
                elements.push(Element { variable, target, name, source, ty, location });
            }
        }
        Ok(Self(elements))
    }

    /// `pinned` is `Options::locations`.
    pub fn declare(&self, output: &mut Output, names: Names, pinned: Option<&[Option<u32>]>) {
        if self.later_elements().next().is_some() {
            output.state();
        }
        for (at, element) in self.0.iter().enumerate() {
            let storage = match pinned.map(|pinned| pinned.get(at).copied().flatten()) {
                None => layout(element.location) + "in ",
                Some(location @ Some(_)) => layout(location) + "in ",
                // The attribute was inactive in the first link, so it must not take a location now.
                Some(None) => String::new(),
            };
            output
                .declare(element.variable.line, &format!("{storage}{};", names.declaration(element.ty, &element.name)));
        }
    }

    /// Returns statements that copy the real attributes to the vertex shader's inputs.
    pub fn reads(&self) -> String {
        self.0.iter().map(|element| format!("{} = {};\n", element.target, element.source)).collect()
    }

    pub fn to_fetch(&self) -> Vec<Attribute> {
        let attribute = |element: &Element| {
            let (scalar, columns, _) = element.ty.shape().unwrap_or((Scalar::Float, 1, 1));
            Attribute { name: element.name.as_str().into(), scalar, columns: columns.into() }
        };
        self.0.iter().map(attribute).collect()
    }

    fn by_variable(&self) -> impl Iterator<Item = &[Element<'a>]> {
        self.0.chunk_by(|one, next| one.variable.index == next.variable.index)
    }

    pub fn arrays(&self) -> Vec<AttributeArray> {
        let array = |elements: &[Element]| AttributeArray {
            name: elements[0].variable.name.clone(),
            locations: elements.iter().filter_map(|element| element.location).collect(),
        };
        self.by_variable().filter(|elements| elements[0].variable.ty.length.is_some()).map(array).collect()
    }

    /// The real attributes that the application must not see.
    pub fn later_elements(&self) -> impl Iterator<Item = String> {
        self.by_variable().flat_map(|elements| &elements[1..]).map(|element| element.name.clone())
    }
}
