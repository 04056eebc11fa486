// Foxglove's implementation of ROS 2 messages, as a second opinion on ours.
// Usage: node foxglove.mjs FILE, where FILE lists { name, definition, cdr, values } with values as nested arrays.
// Prints for each: the values that Foxglove read, the CDR that it wrote, and both versions of the definition.
import { readFileSync } from "node:fs";
import rosmsg from "@foxglove/rosmsg";
import common from "@foxglove/rosmsg-msgs-common";
import serialization from "@foxglove/rosmsg2-serialization";

const times = { time: "builtin_interfaces/Time", duration: "builtin_interfaces/Duration" };
const typeOf = (field) => times[field.type] ?? field.type.replace("/msg/", "/");
const fieldsOf = (definition) => definition.definitions.filter((field) => !field.isConstant);

const describe = (definition) =>
  definition?.definitions.map((field) =>
    [typeOf(field), field.isArray, field.arrayLength, field.arrayUpperBound]
      .concat([field.name, field.value, field.defaultValue])
      .map((part) => part || "")
      .join(" "),
  );

function mapField(field, value, convert) {
  return field.isArray ? Array.from(value, convert) : convert(value);
}

function toArrays(definitions, definition, message) {
  return fieldsOf(definition).map((field) =>
    mapField(field, message[field.name], (item) => {
      const inner = definitions.find((each) => each.name === typeOf(field));
      return inner ? toArrays(definitions, inner, item) : typeof item === "bigint" ? `${item}` : item;
    }),
  );
}

function toMessage(definitions, definition, values) {
  const entries = fieldsOf(definition).map((field, index) => [
    field.name,
    mapField(field, values[index], (item) => {
      const inner = definitions.find((each) => each.name === typeOf(field));
      return inner ? toMessage(definitions, inner, item) : field.type.endsWith("int64") ? BigInt(item) : item;
    }),
  ]);
  return Object.fromEntries(entries);
}

const results = JSON.parse(readFileSync(process.argv[2], "utf8")).map(({ name, definition, cdr, values }) => {
  const definitions = rosmsg.parse(definition, { ros2: true });
  const read = new serialization.MessageReader(definitions).readMessage(Buffer.from(cdr, "base64"));
  const written = new serialization.MessageWriter(definitions).writeMessage(
    toMessage(definitions, definitions[0], values),
  );
  return {
    values: toArrays(definitions, definitions[0], read),
    cdr: Buffer.from(written).toString("base64"),
    ours: describe(definitions[0]),
    humble: describe(common.ros2humble[name.replace("/msg/", "/")]),
  };
});
console.log(JSON.stringify(results));
