import type { Options } from "xmltwin";

export const SAMPLES: Readonly<Record<string, { xml: string; options: Options }>> = {
  Feed: {
    options: { pretty: true },
    xml: `<?xml version="1.0" encoding="UTF-8"?>
<feed lang="en">
  <!--Updated every hour-->
  <title>Tides &amp; weather</title>
  <entry id="1">High water at <b>06:12</b> today</entry>
  <entry id="2">Fog until noon</entry>
</feed>`,
  },
  "SOAP reply": {
    options: { pretty: true, stripPrefixes: true, types: "auto" },
    xml: `<s:Envelope xmlns:s="http://www.w3.org/2003/05/soap-envelope">
  <s:Body>
    <m:Berth xmlns:m="urn:example:harbour">
      <m:number>007</m:number>
      <m:depth>4.5</m:depth>
      <m:free>true</m:free>
    </m:Berth>
  </s:Body>
</s:Envelope>`,
  },
  "DTD and entities": {
    options: { lossless: true },
    xml: `<!DOCTYPE log [
  <!ENTITY ship "Marée">
  <!ATTLIST run unit CDATA "nm">
]>
<log><run>&ship; made <![CDATA[< 40]]></run></log>`,
  },
  "Broken feed": {
    options: { pretty: true, recover: true },
    xml: `<rss version=2>
  <item><title>Fish & chips&nbsp;tonight</title></item>
  <item><title>Cut off`,
  },
};
