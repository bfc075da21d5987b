<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-shop-planner">
    <comment>Shop Planner project</comment>
    <icon name="fjspapp"/>
    <glob pattern="*.shopplan"/>
  </mime-type>
</mime-info>
