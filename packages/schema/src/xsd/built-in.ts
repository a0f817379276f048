// The schemas that need no file.

import { XML_NAMESPACE, XSD_NAMESPACE } from "@xmltwin/core";

const start = (target: string): string =>
  `<s:schema xmlns:s="${XSD_NAMESPACE}" targetNamespace="${target}" elementFormDefault="qualified"`;

export const XML_SCHEMA = `${start(XML_NAMESPACE)}>
<s:attribute name="lang" type="s:string"/><s:attribute name="base" type="s:anyURI"/><s:attribute name="id" type="s:ID"/>
<s:attribute name="space"><s:simpleType><s:restriction base="s:token">
<s:enumeration value="default"/><s:enumeration value="preserve"/></s:restriction></s:simpleType></s:attribute>
<s:attributeGroup name="specialAttrs">
<s:attribute ref="xml:base"/><s:attribute ref="xml:lang"/><s:attribute ref="xml:space"/><s:attribute ref="xml:id"/>
</s:attributeGroup></s:schema>`;

/** The namespace of the SOAP envelope, by the namespace of a WSDL's binding. */
export const ENVELOPES = {
  "http://schemas.xmlsoap.org/wsdl/soap/": "http://schemas.xmlsoap.org/soap/envelope/",
  "http://schemas.xmlsoap.org/wsdl/soap12/": "http://www.w3.org/2003/05/soap-envelope",
};

/** Just enough of SOAP that the messages of a WSDL have their shape inside an envelope. */
export function envelopeSchema(namespace: string): string {
  const open = '<s:anyAttribute processContents="lax"/></s:complexType></s:element>';
  return `${start(namespace)} xmlns:soap="${namespace}"><s:element name="Envelope"><s:complexType><s:sequence>
<s:element name="Header" minOccurs="0"/><s:element name="Body"/></s:sequence>${open}</s:schema>`;
}
