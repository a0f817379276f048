<o:order xmlns:o="urn:yard">
  <o:buyer>Skiff &amp; Co</o:buyer>
  <o:line count="20" unit="m">rope</o:line>
</o:order>
