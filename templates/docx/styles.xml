<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<w:styles xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">
{#- Type sizes are in half points, and lengths in twentieths of a point. #}
<w:docDefaults><w:rPrDefault><w:rPr>
  <w:rFonts w:ascii="Times New Roman" w:hAnsi="Times New Roman" w:cs="Times New Roman"/><w:sz w:val="20"/><w:szCs w:val="20"/><w:lang w:val="{{ language }}"/>
</w:rPr></w:rPrDefault></w:docDefaults>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal">
  <w:name w:val="Normal"/><w:qFormat/>
  <w:pPr><w:widowControl/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Title">
  <w:name w:val="Title"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:spacing w:after="120"/><w:jc w:val="center"/></w:pPr>
  <w:rPr><w:b/><w:bCs/><w:sz w:val="40"/><w:szCs w:val="40"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Subtitle">
  <w:name w:val="Subtitle"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:spacing w:after="120"/><w:jc w:val="center"/></w:pPr>
  <w:rPr><w:sz w:val="24"/><w:szCs w:val="24"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Footer">
  <w:name w:val="footer"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:jc w:val="center"/></w:pPr>
  <w:rPr><w:sz w:val="18"/><w:szCs w:val="18"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:styleId="Heading1">
  <w:name w:val="heading 1"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:keepNext/><w:pBdr><w:bottom w:val="single" w:sz="4" w:space="1" w:color="auto"/></w:pBdr><w:spacing w:before="300" w:after="80"/><w:outlineLvl w:val="0"/></w:pPr>
  <w:rPr><w:b/><w:bCs/><w:sz w:val="26"/><w:szCs w:val="26"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="SectionHeading">
  <w:name w:val="Section Heading"/><w:basedOn w:val="Heading1"/><w:next w:val="EntryHeading"/><w:qFormat/>
  <w:pPr><w:outlineLvl w:val="0"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="EntryText">
  <w:name w:val="Entry Text"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:ind w:left="624"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Entry">
  <w:name w:val="Entry"/><w:basedOn w:val="EntryText"/><w:next w:val="EntryText"/><w:qFormat/>
  <w:pPr><w:tabs><w:tab w:val="left" w:pos="624"/></w:tabs><w:spacing w:before="120"/><w:ind w:left="624" w:hanging="624"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="EntryHeading">
  <w:name w:val="Entry Heading"/><w:basedOn w:val="Entry"/><w:next w:val="EntryText"/><w:qFormat/>
  <w:pPr><w:keepNext/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="EntrySubjects">
  <w:name w:val="Entry Subjects"/><w:basedOn w:val="EntryText"/><w:qFormat/>
  <w:rPr><w:sz w:val="18"/><w:szCs w:val="18"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="EntryCallNumber">
  <w:name w:val="Entry Call Number"/><w:basedOn w:val="EntryText"/><w:qFormat/>
  <w:pPr><w:jc w:val="right"/></w:pPr>
  <w:rPr><w:sz w:val="18"/><w:szCs w:val="18"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="IndexTitle">
  <w:name w:val="Index Title"/><w:basedOn w:val="Heading1"/><w:next w:val="IndexEntry"/><w:qFormat/>
  <w:pPr><w:outlineLvl w:val="0"/></w:pPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="IndexInitial">
  <w:name w:val="Index Initial"/><w:basedOn w:val="Normal"/><w:next w:val="IndexEntry"/><w:qFormat/>
  <w:pPr><w:keepNext/><w:spacing w:before="160" w:after="40"/></w:pPr>
  <w:rPr><w:b/><w:bCs/><w:sz w:val="22"/><w:szCs w:val="22"/></w:rPr>
</w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="IndexEntry">
  <w:name w:val="Index Entry"/><w:basedOn w:val="Normal"/><w:qFormat/>
  <w:pPr><w:ind w:left="227" w:hanging="227"/></w:pPr>
  <w:rPr><w:sz w:val="18"/><w:szCs w:val="18"/></w:rPr>
</w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="EntryNumber">
  <w:name w:val="Entry Number"/><w:qFormat/>
  <w:rPr><w:b/><w:bCs/></w:rPr>
</w:style>
<w:style w:type="character" w:customStyle="1" w:styleId="EntryLead">
  <w:name w:val="Entry Lead"/><w:qFormat/>
  <w:rPr><w:b/><w:bCs/></w:rPr>
</w:style>
</w:styles>
