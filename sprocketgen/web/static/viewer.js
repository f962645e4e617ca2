// Shows a binary STL with WebGL. It turns by itself until it is dragged, or turned with the arrow keys.

const SHADERS = [
  `attribute vec3 place, normal; uniform mat3 turn; uniform vec3 scale; varying vec3 facing;
   void main() { facing = turn * normal; gl_Position = vec4(turn * place * scale, 1.0); }`,
  `precision mediump float; varying vec3 facing;
   void main() {
     float light = 0.3 + 0.6 * max(dot(facing, normalize(vec3(-0.4, 0.6, 0.7))), 0.0) + 0.2 * abs(facing.z);
     gl_FragColor = vec4(vec3(0.66, 0.73, 0.81) * light, 1.0);
   }`,
];
const KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export class Viewer {
  constructor(canvas) {
    this.canvas = canvas;
    const gl = (this.gl = canvas.getContext("webgl"));
    if (!gl) return;
    this.program = gl.createProgram();
    [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((kind, at) => {
      const shader = gl.createShader(kind);
      gl.shaderSource(shader, SHADERS[at]);
      gl.compileShader(shader);
      gl.attachShader(this.program, shader);
    });
    gl.linkProgram(this.program);
    gl.useProgram(this.program);
    gl.enable(gl.DEPTH_TEST);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    ["place", "normal"].forEach((name, at) => {
      const attribute = gl.getAttribLocation(this.program, name);
      gl.enableVertexAttribArray(attribute);
      gl.vertexAttribPointer(attribute, 3, gl.FLOAT, false, 24, 12 * at);
    });
    Object.assign(this, { yaw: -0.6, pitch: 0.35, count: 0, radius: 1, frame: 0 });
    this.spins = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    canvas.addEventListener("pointerdown", (event) => canvas.setPointerCapture(event.pointerId));
    canvas.addEventListener("pointermove", (event) => event.buttons && this.#turn(event.movementX / 100, event.movementY / 100));
    canvas.addEventListener("keydown", (event) => {
      if (!KEYS[event.key]) return;
      event.preventDefault();
      this.#turn(...KEYS[event.key].map((way) => 0.15 * way));
    });
    new ResizeObserver(() => this.#redraw()).observe(canvas);
  }

  load(stl) {
    const data = new DataView(stl), triangles = data.getUint32(80, true), corners = new Float32Array(18 * triangles);
    let [low, high, reach] = [Infinity, -Infinity, 0];
    for (let corner = 0; corner < 3 * triangles; corner++) {
      const facet = 84 + 50 * Math.floor(corner / 3), at = 6 * corner;
      for (let axis = 0; axis < 3; axis++) {
        corners[at + axis] = data.getFloat32(facet + 12 * (1 + (corner % 3)) + 4 * axis, true);
        corners[at + 3 + axis] = data.getFloat32(facet + 4 * axis, true);
      }
      low = Math.min(low, corners[at + 2]);
      high = Math.max(high, corners[at + 2]);
      reach = Math.max(reach, Math.hypot(corners[at], corners[at + 1]));
    }
    for (let at = 2; at < corners.length; at += 6) corners[at] -= (low + high) / 2;
    this.gl.bufferData(this.gl.ARRAY_BUFFER, corners, this.gl.STATIC_DRAW);
    Object.assign(this, { count: 3 * triangles, radius: 1.03 * Math.hypot(reach, (high - low) / 2) });
    this.#redraw();
  }

  #turn(yaw, pitch) {
    Object.assign(this, { spins: false, yaw: this.yaw + yaw, pitch: this.pitch + pitch });
    this.#redraw();
  }

  #redraw() {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => this.#draw());
  }

  #draw() {
    const { gl, canvas } = this;
    if (canvas.hidden || !canvas.clientWidth || !this.count) return;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) => Math.round(size * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const [a, b, c, d] = [Math.cos(this.yaw), Math.sin(this.yaw), Math.cos(this.pitch), Math.sin(this.pitch)];
    const fit = Math.min(width, height) / this.radius;
    gl.viewport(0, 0, width, height);
    gl.uniformMatrix3fv(gl.getUniformLocation(this.program, "turn"), false, [a, d * b, -c * b, 0, c, d, b, -d * a, c * a]);
    gl.uniform3f(gl.getUniformLocation(this.program, "scale"), fit / width, fit / height, -1 / this.radius);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLES, 0, this.count);
    if (!this.spins) return;
    this.yaw += 0.006;
    this.#redraw();
  }
}
