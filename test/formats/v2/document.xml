<?xml version="1.0" encoding="utf-8"?>
<o:order xmlns:o="urn:yard">
  <o:buyer></o:buyer>
  <o:due xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"></o:due>
  <o:line count="20" unit="m">rope</o:line>
</o:order>