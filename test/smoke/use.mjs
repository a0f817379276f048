// What every runtime has to do. It touches nothing but ECMAScript, and gives one line.

export async function use(main, schema) {
  const xml = '<?xml version="1.0" encoding="windows-1252"?><a k="1"><b>😀 &amp; é</b><c>AQI=</c></a>';
  const value = main.parse(xml, { types: { c: "base64" } });
  const plain = xml.replace("windows-1252", "utf-8");
  const shape = await schema.shapeFromXsd(schema.shapeToXsd(await schema.inferShape([plain])));
  const results = {
    unparse: main.unparse(value).endsWith(xml.slice(xml.indexOf("<a"))),
    patch: main.patch(plain, { a: { ...value.a, "@k": "2" } }) === plain.replace('k="1"', 'k="2"'),
    verify: main.verify(xml).losses.length === 0,
    edit: main.query(main.edit(xml, [{ set: "//b", value: "ü" }]), "string(//b)") === "ü",
    diff: main.diff(xml, main.format(xml)).same,
    data: main.dataToXml({ b: ["😀"] }).includes(">😀<"),
    stream: (await main.parseAsync([plain.slice(0, 50), plain.slice(50)])).a.b === value.a.b,
    shape: main.parse(plain, { shape }).a.b === value.a.b,
    error: await schema.inferShape(["<a"]).catch((error) => error instanceof main.XmlError),
  };
  const bytes = Uint8Array.from("<a/>", (character) => character.charCodeAt(0));
  const outcome = (call) =>
    Promise.resolve()
      .then(call)
      .then(JSON.stringify, (error) => error.message);
  return JSON.stringify({
    failed: Object.keys(results).filter((name) => results[name] !== true),
    bytes: await outcome(() => main.parse(bytes)),
    validate: await outcome(
      async () =>
        (await schema.validate(plain, { xsd: schema.shapeToXsd(await schema.inferShape([plain])) })).valid,
    ),
  });
}
