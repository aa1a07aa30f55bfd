// Gives each schema to Foxglove's parser, and prints those that it refuses.
// Usage: node against_foxglove.js FILE, a JSON list of [name, hash, schema].
const { parse } = require("@foxglove/rosmsg");

const types = require(process.argv[2]);
for (const [name, , schema] of types) {
  try {
    parse(schema, { ros2: true });
  } catch (error) {
    console.log(`refused ${name}: ${error.message.split("\n")[0]}`);
  }
}
console.log(`${types.length} schemas`);
