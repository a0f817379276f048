<page>
  <!-- draft -->
  <p>Cast off <b>before</b> the ebb.</p>
</page>
