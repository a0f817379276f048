<?xml version="1.0" encoding="UTF-8"?>
<feed lang="en">
  <title>Tides &amp; weather</title>
  <entry id="1">High water at 06:12</entry>
  <entry id="2">Fog until noon</entry>
</feed>
