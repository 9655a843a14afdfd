#version 450
layout(location = 0) out vec4 color;

void main() {
    vec4 material = unpackUnorm4x8(0x12345678u); // the program gives each pipeline another
    vec3 normal = normalize(vec3(gl_FragCoord.xy, 1)), light = vec3(0);
    for (int lamp = 0; lamp < 4; lamp++) {
        vec3 direction = normalize(vec3(cos(lamp), sin(lamp), 1));
        float gloss = pow(max(reflect(-direction, normal).z, 0), 1 + 64 * material.a);
        light += material.rgb * max(dot(normal, direction), 0) + gloss;
    }
    color = vec4(light / (1 + light), 1);
}
