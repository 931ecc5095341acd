[% USE raw %]
[% SET footerjs = 1 %]
[% INCLUDE 'doc-head-open.inc' %]
<title>[% heading | html %] &rsaquo; Koha</title>
[% INCLUDE 'doc-head-close.inc' %]
[% styles | $raw %]
</head>
<body id="isbd_[% METHOD | html %]" class="plugins">
[% INCLUDE 'header.inc' %]
<div class="main container-fluid"><div class="row"><div class="col-md-10 offset-md-1"><main>
  <p><a href="/cgi-bin/koha/plugins/plugins-home.pl">[% words.plugins | html %]</a></p>
  <h1>[% heading | html %]</h1>
  [% IF done %]<p id="isbd-done" class="alert alert-info" role="status">[% done | html %]</p>[% END %]
  [% IF error %]<div id="isbd-error" class="alert alert-warning" role="alert">[% error | html | html_line_break %]</div>[% END %]
  <form id="isbd-form" method="post" action="/cgi-bin/koha/plugins/run.pl">
    <input type="hidden" name="class" value="[% CLASS | html %]">
    <input type="hidden" name="method" value="[% METHOD | html %]">
    <input type="hidden" name="csrf_token" value="[% token | html %]">
    [% content | $raw %]
  </form>
</main></div></div>
[% INCLUDE 'intranet-bottom.inc' %]
