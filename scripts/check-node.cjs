// Runs first, and in syntax that any Node can read.
const [major, minor] = process.versions.node.split(".").map(Number);
if (!((major === 20 && minor >= 19) || (major === 22 && minor >= 13) || major >= 24)) {
  console.error(
    `Building Fontkiln needs Node 20.19, 22.13 or 24, or a later release of one of those. This is Node ${process.versions.node}.`,
  );
  process.exit(1);
}
