import { start } from "@xmltwin/cli";
import { version } from "../package.json";

void start(version);
