<collection xmlns="http://www.loc.gov/MARC21/slim">
<record>
  <leader>00000nam a2200000 i 4500</leader>
  <datafield tag="245">
    <subfield code="a">Rivers</subfield>
  </datafield>
</record>
</collection>
