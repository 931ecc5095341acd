<searchRetrieveResponse><records>
<record><recordData>&lt;record&gt;
  &lt;leader&gt;00000nam a2200000 i 4500&lt;/leader&gt;
  &lt;controlfield tag="001"&gt;made1&lt;/controlfield&gt;
  &lt;controlfield tag="008"&gt;240101s1994    xr            000 0 cze d&lt;/controlfield&gt;
  &lt;datafield tag="020" ind1=" " ind2=" "&gt;
    &lt;subfield code="c"&gt;$12.95&lt;/subfield&gt;
  &lt;/datafield&gt;
  &lt;datafield tag="100" ind1="1" ind2=" "&gt;
    &lt;subfield code="a"&gt;Šťastná, Růžena&lt;/subfield&gt;
  &lt;/datafield&gt;
  &lt;datafield tag="245" ind1="1" ind2="0"&gt;
    &lt;subfield code="a"&gt;Příliš žluťoučký kůň :&lt;/subfield&gt;
    &lt;subfield code="b"&gt;ódy &amp;amp; písně /&lt;/subfield&gt;
    &lt;subfield code="c"&gt;Růžena Šťastná&lt;/subfield&gt;
  &lt;/datafield&gt;
  &lt;datafield tag="264" ind1=" " ind2="1"&gt;
    &lt;subfield code="a"&gt;Plzeň :&lt;/subfield&gt;
    &lt;subfield code="b"&gt;Oblouk,&lt;/subfield&gt;
    &lt;subfield code="c"&gt;&amp;lt;1994-&amp;gt;&lt;/subfield&gt;
  &lt;/datafield&gt;
&lt;/record&gt;
</recordData></record>
<record><recordData>&lt;record&gt;
  &lt;leader&gt;00000nam a2200000 i 4500&lt;/leader&gt;
  &lt;controlfield tag="001"&gt;made2&lt;/controlfield&gt;
  &lt;datafield tag="245" ind1="0" ind2="0"&gt;
    &lt;subfield code="a"&gt;Rivers&lt;/subfield&gt;
  &lt;/datafield&gt;
  &lt;datafield tag="500" ind1=" " ind2=" "&gt;
    &lt;subfield code="a"&gt;Sold for $5 a copy&lt;/subfield&gt;
  &lt;/datafield&gt;
&lt;/record&gt;
</recordData></record>
</records></searchRetrieveResponse>
