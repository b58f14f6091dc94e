// The uniform block. A fragment shader that reads viewport uniforms must declare it just as the vertex shader does.
#if BLOCK
layout(std140) uniform _wva_TableBlock { vec4 _wva_table[_wva_TABLE_LENGTH]; };
#endif
