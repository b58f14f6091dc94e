//! Types as they are written: keywords, structs and the sizes of arrays.

use super::qualifiers::Qualifiers;
use super::{Parser, Symbol};
use crate::tokens::{Kind, Token};
use crate::types::unsupported_feature;
use crate::{Base, Error, Field, MAX_NESTING, Name, Outcome, Storage, Struct, Type, VariableQualifiers};

/// More than WebGL2 can hold in one variable.
pub const MAX_COMPONENTS: usize = 1 << 20;
const MAX_FIELDS: usize = 4096;

impl Parser<'_> {
    /// The type that the next token names.
    pub(super) fn next_type(&self) -> Outcome<Option<Type>> {
        let token = self.peek();
        if let Some(ty) = Type::named(&token.text) {
            return Ok(Some(ty));
        }
        match (self.scopes.find(&token.text), unsupported_feature(&token.text)) {
            (Some(&Symbol::Struct(index)), _) => Ok(Some(Type::of(Base::Struct(index)))),
            (None, Some(feature)) => Error::unsupported(token.line, &token.text, feature),
            _ => Ok(None),
        }
    }

    /// Reads a type, which may be the definition of a struct.
    pub(super) fn type_name(&mut self) -> Outcome<Type> {
        let ty = if self.eat("struct") {
            self.nested(Self::struct_definition)?
        } else {
            let Some(ty) = self.next_type()? else { return self.unexpected("a type") };
            self.advance();
            ty
        };
        self.brackets(ty)
    }

    /// Makes `ty` an array, if brackets follow.
    pub(super) fn brackets(&mut self, mut ty: Type) -> Outcome<Type> {
        let line = self.peek().line;
        while self.eat("[") {
            if ty.length.is_some() {
                return Error::unsupported(line, "[", "arrays of arrays");
            }
            let length = if self.peek().is("]") { None } else { Some(self.count()?) };
            self.expect("]")?;
            ty = ty.array(length.unwrap_or(0));
            if length == Some(0) || self.shader.components(ty) > MAX_COMPONENTS {
                return Error::about(line, "[", &format!("an array may have 1 to {MAX_COMPONENTS} components"));
            }
        }
        Ok(ty)
    }

    /// A name that the shader is about to declare.
    pub(super) fn new_name(&mut self) -> Outcome<Token> {
        let name = self.word()?;
        if name.text.starts_with("gl_") || name.text.starts_with("_wva") || Type::named(&name.text).is_some() {
            return Error::about(name.line, &name.text, "this name is reserved");
        }
        Ok(name)
    }

    fn struct_definition(&mut self) -> Outcome<Type> {
        let line = self.peek().line;
        let name = if self.peek().kind == Kind::Word { Some(self.new_name()?.text) } else { None };
        let fields = self.fields(&Qualifiers::default())?;
        let index = self.add_struct(name.clone().unwrap_or("struct".into()), fields, line, None)?;
        if let Some(name) = name {
            self.scopes.declare(&name, line, Symbol::Struct(index))?;
        }
        Ok(Type::of(Base::Struct(index)))
    }

    /// The members of a struct, or of a block that has the qualifiers `outer`.
    pub(super) fn fields(&mut self, outer: &Qualifiers) -> Outcome<Vec<Field>> {
        self.expect("{")?;
        let mut fields = Vec::new();
        while fields.is_empty() || !self.eat("}") {
            let qualifiers = Qualifiers {
                qualities: VariableQualifiers { location: None, ..outer.qualities },
                ..Qualifiers::default()
            };
            let (qualities, base) = (self.more_qualifiers(qualifiers)?.qualities, self.type_name()?);
            loop {
                let (name, ty) = (self.word()?, self.brackets(base)?);
                if fields.len() == MAX_FIELDS {
                    return Error::about(name.line, &name.text, &format!("there may be {MAX_FIELDS} members at most"));
                }
                fields.push(Field::new(name.text, ty, name.line, qualities));
                if !self.eat(",") {
                    break;
                }
            }
            self.expect(";")?;
        }
        Ok(fields)
    }

    pub(super) fn add_struct(
        &mut self,
        name: Name,
        fields: Vec<Field>,
        line: u32,
        block: Option<Storage>,
    ) -> Outcome<usize> {
        let declared = Struct::new(self.shader, name, fields, line, block);
        if declared.depth > MAX_NESTING {
            return Error::too_deep(line);
        }
        if declared.components > MAX_COMPONENTS {
            return Error::about(line, &declared.name, &format!("it may have {MAX_COMPONENTS} components at most"));
        }
        Ok(self.merge_struct(&declared)?.unwrap_or_else(|| {
            self.shader.structs.push(declared);
            self.shader.structs.len() - 1
        }))
    }
}
