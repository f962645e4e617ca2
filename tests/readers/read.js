// Prints a DXF or STEP file as JSON.
const fs = require("fs");
const path = process.argv[2];

function measure(mesh) {
  const xyz = mesh.attributes.position.array, index = mesh.index.array;
  const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity];
  xyz.forEach((value, at) => {
    low[at % 3] = Math.min(low[at % 3], value);
    high[at % 3] = Math.max(high[at % 3], value);
  });
  let volume = 0;
  for (let at = 0; at < index.length; at += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => xyz.slice(3 * index[at + corner], 3 * index[at + corner] + 3));
    volume += (a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0])) / 6;
  }
  return { name: mesh.name, color: mesh.color ?? mesh.brep_faces[0].color, low, high, volume };
}

if (path.endsWith(".dxf")) {
  const DxfParser = require("dxf-parser");
  const { header, entities } = new DxfParser().parseSync(fs.readFileSync(path, "latin1"));
  console.log(JSON.stringify({ header, entities }));
} else {
  require("occt-import-js")().then((occt) => {
    const settings = { linearUnit: "millimeter", linearDeflectionType: "absolute_value", linearDeflection: Number(process.argv[3] ?? 0.01) };
    const { success, root, meshes } = occt.ReadStepFile(fs.readFileSync(path), settings);
    console.log(JSON.stringify({ success, root, meshes: meshes.map(measure) }));
  });
}
