import {
  callback,
  type Input,
  type OptionsOf,
  OptionTable,
  resolveOptions,
  type SchemaShape,
  sharedOptions,
  toggle,
  toUint8Array,
  withinEngineLimits,
} from "@xmltwin/core";
import { includeOptions } from "../includes.ts";
import { Components } from "./components.ts";
import { SchemaSet } from "./schema-set.ts";
import { ShapeBuilder } from "./shape.ts";

const xsdOptions = {
  ...includeOptions,
  /** Gives a file that the schema includes or imports, or a promise of it. Without it, none is found. @default undefined */
  resolve: callback<(location: string) => Input | undefined | Promise<Input | undefined>>(),
  /** Convert booleans and numbers, as the schema types them. @default false */
  types: toggle(false),
  limits: sharedOptions.limits,
};

export type XsdOptions = OptionsOf<typeof xsdOptions>;

/**
 * The shape of the documents that an XML Schema, or the types of a WSDL, allow. Nothing is fetched.
 *
 * @example const order = parse<XmlDocument>(xml, { shape: await shapeFromXsd(xsd) });
 * @throws {XmlError} with the code `bad-schema`, and the file and line of the fault
 */
export async function shapeFromXsd(xsd: Input | ArrayBuffer, options?: XsdOptions): Promise<SchemaShape> {
  const { location, resolve, types, limits } = new OptionTable(xsdOptions).resolve(options);
  const schemas = new SchemaSet(resolveOptions({ limits }), resolve);
  await schemas.load(toUint8Array(xsd), location);
  return withinEngineLimits(() => {
    const components = new Components(schemas);
    components.checkAll();
    return new ShapeBuilder(components).build(types);
  });
}
