<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!DOCTYPE log [<!-- kept --><!ELEMENT log ANY>]>
<?view wide?>
<log xmlns="urn:log" xml:lang="en">
  <!-- first day -->
  <entry n="1">Wind <b>rising</b>, <![CDATA[< 5]]></entry>
  <entry n="2"></entry>
  <depth>4.5</depth>
</log>
