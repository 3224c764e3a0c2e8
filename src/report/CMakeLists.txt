flawcast_layer(report USES results text)
flawcast_embed(report page_assets ${CMAKE_CURRENT_SOURCE_DIR}/html/report.css ${CMAKE_CURRENT_SOURCE_DIR}/html/report.js)
