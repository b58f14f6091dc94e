//! A shader as it has been read. Variables, structs and functions are named by their index in the `Shader`.

use crate::{Base, Name, Type};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stage {
    Vertex,
    Geometry,
    Fragment,
}

impl Stage {
    pub fn name(self) -> &'static str {
        ["vertex", "geometry", "fragment"][self as usize]
    }
}

/// What a geometry shader takes or gives. The discriminant is the number of its vertices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Primitive {
    Point = 1,
    Line = 2,
    Triangle = 3,
    LineWithAdjacency = 4,
    TriangleWithAdjacency = 6,
}

/// What the shader's `layout(…) in;` and `layout(…) out;` say.
#[derive(Clone, Copy, Default)]
pub struct StageLayout {
    pub input: Option<Primitive>,
    pub output: Option<Primitive>,
    pub max_vertices: Option<u32>,
    pub invocations: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Storage {
    /// A local variable or a parameter.
    #[default]
    Local,
    Global,
    Uniform,
    In,
    Out,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Interpolation {
    #[default]
    Smooth,
    Flat,
    NoPerspective,
}

/// The qualifiers that a variable or a block's member keeps.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct VariableQualifiers {
    pub interpolation: Interpolation,
    pub is_centroid: bool,
    pub is_invariant: bool,
    pub is_row_major: bool,
    pub location: Option<u32>,
    pub binding: Option<u32>,
}

pub struct Variable {
    pub name: Name,
    pub ty: Type,
    pub line: u32,
    pub storage: Storage,
    pub qualities: VariableQualifiers,
    /// The index in `structs` of the interface block that this variable is an instance or a member of.
    pub block: Option<usize>,
    /// Whether it may stand in a constant expression.
    pub is_constant: bool,
    pub is_read_only: bool,
    /// The components of a constant, where they are known, or of a uniform's initializer.
    pub value: Option<Vec<f64>>,
    pub is_used: bool,
    /// How many places in the code change it, other than its initializer.
    pub writes: u32,
    /// How many elements of a built-in array the code may reach.
    pub used_length: u32,
}

impl Variable {
    pub fn new(name: Name, ty: Type, line: u32, storage: Storage) -> Self {
        Self {
            name,
            ty,
            line,
            storage,
            qualities: VariableQualifiers::default(),
            block: None,
            is_constant: false,
            is_read_only: matches!(storage, Storage::In | Storage::Uniform),
            value: None,
            is_used: false,
            writes: 0,
            used_length: 0,
        }
    }

    pub fn is_built_in(&self) -> bool {
        self.name.starts_with("gl_")
    }

    pub fn is_block_instance(&self) -> bool {
        self.block.is_some_and(|block| self.ty.base == Base::Struct(block))
    }
}

#[derive(Clone)]
pub struct Field {
    pub name: Name,
    pub ty: Type,
    pub line: u32,
    pub qualities: VariableQualifiers,
}

/// A struct, or the members of an interface block.
pub struct Struct {
    pub name: Name,
    pub fields: Vec<Field>,
    pub line: u32,
    pub components: usize,
    pub locations: u32,
    pub depth: usize,
    /// The storage qualifier, if this is an interface block.
    pub block: Option<Storage>,
    /// Whether a uniform contains this struct, so that the application can see its fields' names.
    pub is_in_uniform: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    In,
    Out,
    InOut,
}

pub struct Function {
    pub name: Name,
    pub result: Type,
    pub line: u32,
    pub parameters: Vec<(Direction, usize)>,
    pub body: Option<Statement>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum ExpressionKind {
    Literal(Name),
    Variable(usize),
    Undeclared(Name),
    Prefix(Name),
    Postfix(Name),
    /// A binary operator or the comma.
    Binary(Name),
    Assign(Name),
    Choice,
    Index,
    /// A field or a swizzle.
    Field(Name),
    /// A constructor or a conversion.
    Construct,
    Call(usize),
    /// A built-in function that is left to the browser's compiler.
    BuiltIn(Name),
    /// A built-in function that GLSL ES 3.00 lacks.
    Emulated(Name),
    EmitVertex,
    EndPrimitive,
}

#[derive(Clone, Debug)]
pub struct Expression {
    pub form: ExpressionKind,
    pub operands: Vec<Expression>,
    pub ty: Type,
    pub line: u32,
    pub is_constant: bool,
    pub(crate) height: usize,
}

impl Expression {
    /// The variable that an assignment to this expression would change.
    pub fn root(&self) -> Option<usize> {
        match self.form {
            ExpressionKind::Variable(variable) => Some(variable),
            ExpressionKind::Index | ExpressionKind::Field(_) => self.operands[0].root(),
            _ => None,
        }
    }

    pub fn may_skip_operand(&self, at: usize) -> bool {
        match &self.form {
            ExpressionKind::Binary(operator) => at > 0 && matches!(&**operator, "&&" | "||"),
            form => at > 0 && *form == ExpressionKind::Choice,
        }
    }

    /// Whether it or any part of it passes `test`.
    pub fn has_any(&self, test: impl Fn(&Self) -> bool + Copy) -> bool {
        test(self) || self.operands.iter().any(|operand| operand.has_any(test))
    }

    /// The operands that it changes. A call of the shader's own function may change others.
    pub fn targets(&self) -> &[Self] {
        let range = match &self.form {
            ExpressionKind::Assign(_) | ExpressionKind::Postfix(_) => 0..1,
            ExpressionKind::Prefix(operator) if matches!(&**operator, "++" | "--") => 0..1,
            ExpressionKind::BuiltIn(name) | ExpressionKind::Emulated(name) => match &**name {
                "modf" | "frexp" => 1..2,
                "uaddCarry" | "usubBorrow" => 2..3,
                "umulExtended" | "imulExtended" => 2..4,
                _ => 0..0,
            },
            _ => 0..0,
        };
        self.operands.get(range).unwrap_or_default()
    }
}

pub struct Declarator {
    pub variable: usize,
    pub initializer: Option<Expression>,
}

pub struct Loop {
    pub start: Vec<Statement>,
    pub condition: Option<Expression>,
    pub step: Option<Expression>,
    pub body: Statement,
    /// False for `do`.
    pub tests_first: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Jump {
    Break,
    Continue,
    Return,
    Discard,
}

pub enum StatementKind {
    Block(Vec<Statement>),
    Declare(Declarator),
    Evaluate(Expression),
    /// The condition, and one or two branches.
    If(Expression, Vec<Statement>),
    Loop(Box<Loop>),
    Switch(Expression, Vec<Statement>),
    /// `case` or `default`.
    Label(Option<Expression>),
    Jump(Jump, Option<Expression>),
}

pub struct Statement {
    pub action: StatementKind,
    pub line: u32,
}

impl Statement {
    /// The expressions and the statements that are direct children of this one.
    pub fn parts(&self) -> (Vec<&Expression>, Vec<&Self>) {
        match &self.action {
            StatementKind::Block(statements) => (Vec::new(), statements.iter().collect()),
            StatementKind::Evaluate(value) => (vec![value], Vec::new()),
            StatementKind::Declare(Declarator { initializer: value, .. })
            | StatementKind::Label(value)
            | StatementKind::Jump(_, value) => (value.iter().collect(), Vec::new()),
            StatementKind::If(value, statements) | StatementKind::Switch(value, statements) => {
                (vec![value], statements.iter().collect())
            }
            StatementKind::Loop(parts) => {
                (parts.condition.iter().chain(&parts.step).collect(), parts.start.iter().chain([&parts.body]).collect())
            }
        }
    }
}

/// An `#extension` directive that is passed on to the browser.
#[derive(Clone)]
pub struct ForeignExtension {
    pub name: Name,
    pub behaviour: Name,
    pub line: u32,
}

/// What stands outside of functions, other than the shader's interface.
pub enum Item {
    Global(Declarator),
    Prototype(usize),
    Definition(usize),
}

impl Item {
    pub fn initializer(&self) -> Option<&Expression> {
        if let Self::Global(global) = self { global.initializer.as_ref() } else { None }
    }
}

pub struct Shader {
    pub stage: Stage,
    pub layout: StageLayout,
    pub is_all_invariant: bool,
    pub foreign_extensions: Vec<ForeignExtension>,
    /// Each struct comes after the structs that it contains.
    pub structs: Vec<Struct>,
    /// The built-in ones come first.
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    pub items: Vec<Item>,
}

impl Shader {
    pub fn main(&self) -> Option<&Statement> {
        self.functions.iter().find(|function| &*function.name == "main")?.body.as_ref()
    }

    /// `None` unless the shader's code names it.
    pub fn built_in(&self, name: &str) -> Option<&Variable> {
        let mut built_ins = self.variables.iter().take_while(|variable| variable.is_built_in());
        built_ins.find(|variable| variable.is_used && &*variable.name == name)
    }

    /// The user's own variables of one storage.
    pub fn declared(&self, storage: Storage) -> impl Iterator<Item = &Variable> {
        self.variables.iter().filter(move |variable| variable.storage == storage && !variable.is_built_in())
    }

    /// How many locations an input or an output takes.
    pub fn locations(&self, ty: Type) -> u32 {
        let each = match ty.base {
            Base::Numeric { columns, .. } => columns.into(),
            Base::Struct(index) => self.structs[index].locations,
            _ => 1,
        };
        ty.length.unwrap_or(1).saturating_mul(each)
    }

    /// The number of scalars in a value.
    pub fn components(&self, ty: Type) -> usize {
        let each = match ty.base {
            Base::Numeric { columns, rows, .. } => usize::from(columns * rows),
            Base::Struct(index) => self.structs[index].components,
            _ => 1,
        };
        each.saturating_mul(ty.length.unwrap_or(1).max(1) as usize)
    }
}
