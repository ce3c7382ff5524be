// node copc-walk.js LIBRARY FILE OUT: writes every point of the hierarchy to OUT, by time, and prints the count of nodes.
const [library, file, out] = process.argv.slice(2);
const { Copc, Bounds, Key } = require(library);

async function main() {
  const copc = await Copc.create(file);
  const points = [];
  const pages = [copc.info.rootHierarchyPage];
  const nodes = {};
  while (pages.length > 0) {
    const page = await Copc.loadHierarchyPage(file, pages.pop());
    Object.assign(nodes, page.nodes);
    pages.push(...Object.values(page.pages));
  }
  // From the root down, so that a node with no parent is missed.
  const keys = ['0-0-0-0'];
  for (const key of keys) {
    const view = await Copc.loadPointDataView(file, copc, nodes[key]);
    const getters = ['X', 'Y', 'Z', 'GpsTime'].map(view.getter);
    const [level, x, y, z] = Key.parse(key);
    const box = Bounds.stepTo(copc.info.cube, [level, x, y, z]);
    for (let i = 0; i < view.pointCount; i++) {
      const point = getters.map((get) => get(i));
      if ([0, 1, 2].some((axis) => point[axis] < box[axis] - 1e-7 || point[axis] > box[axis + 3] + 1e-7)) {
        throw new Error(`${point} is outside the node ${key}`);
      }
      points.push(point);
    }
    for (let octant = 0; octant < 8; octant++) {
      const child = [level + 1, 2 * x + (octant & 1), 2 * y + ((octant >> 1) & 1), 2 * z + (octant >> 2)].join('-');
      if (nodes[child]) keys.push(child);
    }
  }
  if (points.length !== copc.header.pointCount) throw new Error('the header counts other points');
  points.sort((a, b) => a[3] - b[3]);
  require('fs').writeFileSync(out, 'x,y,z,time\n' + points.join('\n') + '\n');
  console.log(keys.length);
}

main().catch((error) => {
  console.error(error);
  process.exit(1);
});
