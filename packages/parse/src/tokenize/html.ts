// The build puts a packed form of the table in this file's place: see scripts/build/entities.mjs.

import { characterEntities } from "character-entities";

export function htmlEntities(): Readonly<Record<string, string>> {
  return characterEntities;
}
